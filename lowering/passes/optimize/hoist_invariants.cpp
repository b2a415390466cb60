// Evaluates, ahead of a loop, the cheap and safe terms that are the same in all its rounds:
//
//   for_each x in s: ... tick % 100 ...
//   let k = tick % 100 in for_each x in s: ... k ...
//
// The C++ compiler cannot, since any write in the loop might be to the state that they read.
// A test of a variable stays where it is, since the shapes in its branches rely on it.

#include <algorithm>
#include <set>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/facts.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool tests_a_variable(const Node& term) {
  return !facts_if(term, true).empty() || !facts_if(term, false).empty();
}

class LoopHoister {
 public:
  LoopHoister(Program& program, const EffectAnalysis& effects, const Node& loop)
      : program_(program), effects_(effects), prelude_(program) {
    bool commits = false;
    walk(loop, [&](const Node& node) {
      if (node.binds()) inner_variables_.insert(node.variable);
      commits = commits || node.kind == Kind::Commit;
    });
    if (commits) changing_ = effects.of(loop).writes;
  }

  void hoist_from(Node& loop) {
    hoist(loop.children.back());
    loop = prelude_.around(std::move(loop));
  }

 private:
  bool is_invariant(const Node& node) const {
    if (node.shape.is_empty() || form_of(node.shape) == Form::Value ||
        node.shape.may_be(kinds::kUnset))
      return false;
    switch (node.kind) {
      case Kind::Constant:
        return true;
      case Kind::Variable:
        return program_.is_fixed(node.variable) && !inner_variables_.contains(node.variable);
      case Kind::Read:
        if (changing_.contains(node.function)) return false;
        break;
      case Kind::Operate:
        break;
      default:
        return false;
    }
    return std::ranges::all_of(node.children,
                               [&](const Node& child) { return is_invariant(child); });
  }

  // The shape that guards give an argument may show that its location is in an array, and has a
  // value. The C++ compiler can move such arithmetic, since it reads no state.
  bool is_plain_argument(const Node& term) const {
    return fits(term.shape, Form::Int) && is_invariant(term) && effects_.of(term).reads.empty();
  }

  void hoist(Node& node) {
    // Inside a Trial the state is not that of the loop.
    if (node.kind == Kind::Trial || node.kind == Kind::Variable || node.kind == Kind::Constant)
      return;
    if (!is_invariant(node) || tests_a_variable(node) || !effects_.is_safe_anywhere(node)) {
      for (Node& child : node.children) {
        if (node.kind != Kind::Read || !is_plain_argument(child)) hoist(child);
      }
      return;
    }
    auto known = std::ranges::find_if(
        hoisted_, [&](const auto& other) { return same_term(other.first, node); });
    if (known == hoisted_.end()) {
      known = hoisted_.emplace(known, node, bind_unguarded(node));
    }
    Node use = Build{node.site}.variable(known->second);
    use.shape = program_.variables[known->second].shape;
    node = std::move(use);
  }

  // Inner loops trust the variable's shape, so it must hold without the guards around the term.
  VariableId bind_unguarded(const Node& term) {
    Node value = effects_.unguarded(term).value_or(term);
    const Shape shape = value.shape;
    const VariableId variable =
        prelude_.bind(std::move(value),
                      term.kind == Kind::Read ? program_.function(term.function).name : "hoisted");
    program_.variables[variable].shape = shape;
    return variable;
  }

  Program& program_;
  const EffectAnalysis& effects_;
  Prelude prelude_;
  std::set<VariableId> inner_variables_;
  FunctionSet changing_;
  std::vector<std::pair<Node, VariableId>> hoisted_;
};

// A `while` that sends is mostly suspended within a round, and one that prints has greater costs.
bool repeats_output(const Node& loop) {
  if (loop.kind != Kind::Repeat) return false;
  bool has_output = false;
  walk(loop, [&](const Node& node) {
    has_output =
        has_output || (node.kind == Kind::Operate && node.operation->has(sema::kYieldsOutput));
  });
  return has_output;
}

// Outer loops go first, so that a term moves as far as it can.
void hoist_below(Program& program, const EffectAnalysis& effects, Node& node) {
  Node* loop = &node;
  if (node.is_loop() && !repeats_output(node)) {
    LoopHoister(program, effects, node).hoist_from(node);
    while (!loop->is_loop()) loop = &loop->children.back();
  }
  for (Node& child : loop->children) hoist_below(program, effects, child);
}

}  // namespace

void hoist_invariants(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) hoist_below(program, effects, routine.body);
}

}  // namespace asmc::loops
