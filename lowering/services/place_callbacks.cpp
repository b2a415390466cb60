// Moves an agent's callbacks into each branch of the programs that they run beside:
//
//   par (if c then p else q, callbacks)
//   if c then par (p, call callbacks) else par (q, call callbacks)
//
// Each branch then has a Commit of its own, as it would without them. Only beside one that updates
// the same functions must the callbacks be isolated, so such branches call a second copy. A branch
// whose updates the callbacks could see has to hold them back, and gets a twin that need not:
//
//   if any is due then par (p, call callbacks) else p

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "lowering/analysis/effects.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/ir/variables.h"
#include "lowering/services/place_callbacks.h"

namespace asmc::loops {
namespace {

bool runs_callbacks(const Node& node) {
  return node.kind == Kind::If && node.children[0].is(op::kMayCallBack) &&
         node.children[2].is_skip();
}

// Such a branch mostly sets a model up, and runs once.
bool makes_elements(const Node& node) {
  return node.kind == Kind::Fresh || std::ranges::any_of(node.children, makes_elements);
}

class Placement {
 public:
  Placement(Program& program, const EffectAnalysis& effects, Node callbacks)
      : program_(program),
        effects_(effects),
        callbacks_(std::move(callbacks)),
        touched_(effects.of(callbacks_)),
        variables_(free_variables(callbacks_, program)) {}

  void place_after(Node& rule) {
    if (rule.kind == Kind::If && writes(rule)) {
      place_after(rule.children[1]);
      place_after(rule.children[2]);
    } else if (ends_with_sole_writer(rule)) {
      place_after(rule.children.back());
    } else {
      place_beside(rule);
    }
  }

 private:
  bool writes(const Node& node) const { return !effects_.of(node).writes.empty(); }

  bool ends_with_sole_writer(const Node& rule) const {
    if (rule.kind == Kind::Let) return program_.is_fixed(rule.variable) && writes(rule);
    return rule.kind == Kind::Par && !rule.is_skip() && writes(rule.children.back()) &&
           std::none_of(rule.children.begin(), rule.children.end() - 1,
                        [&](const Node& child) { return writes(child); });
  }

  void place_beside(Node& rule) {
    const Build build;
    const FunctionSet written = effects_.of(rule).writes;
    const bool may_clash = written.intersects(touched_.writes);
    Node call = call_of(may_clash ? isolated_ : in_place_);
    Node is_due = build.apply(op::kMayCallBack);
    if ((may_clash || written.intersects(touched_.reads)) && !makes_elements(rule) &&
        has_at_most(rule, program_.thresholds.largest_part)) {
      Node twin = rule;
      rename_variables(twin, program_);
      rule = build.branch(std::move(is_due), build.par(std::move(rule), std::move(call)),
                          std::move(twin));
    } else {
      rule = build.par(std::move(rule), build.when(std::move(is_due), std::move(call)));
    }
  }

  Node call_of(std::optional<RoutineId>& copy) {
    if (!copy) {
      copy = outline_routine(program_, "callbacks", callbacks_, variables_);
      program_.routines[*copy].gives_value = false;
    }
    return Build{}.call(*copy, Build{}.variables(variables_));
  }

  Program& program_;
  const EffectAnalysis& effects_;
  Node callbacks_;
  Effects touched_;
  std::vector<VariableId> variables_;
  std::optional<RoutineId> in_place_;
  std::optional<RoutineId> isolated_;
};

/// False if they are not below the node.
bool place_within(Node& node, Program& program, const EffectAnalysis& effects) {
  std::vector<Node>& children = node.children;
  const auto found = std::ranges::find_if(children, runs_callbacks);
  if (found == children.end()) {
    return std::ranges::any_of(children,
                               [&](Node& child) { return place_within(child, program, effects); });
  }
  if (node.kind != Kind::Par || !can_outline(found->children[1], program)) return true;
  Placement placement(program, effects, std::move(found->children[1]));
  *found =
      Build{}.node(Kind::Par, {std::move_iterator(children.begin()), std::move_iterator(found)});
  placement.place_after(*found);
  children.erase(children.begin(), found);
  return true;
}

}  // namespace

void place_callbacks(Program& program) {
  if (!program.declarations.services) return;
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids()) {
    Node body = std::move(program.routines[id].body);
    const bool is_done = place_within(body, program, effects);
    program.routines[id].body = std::move(body);
    if (is_done) return;
  }
}

}  // namespace asmc::loops
