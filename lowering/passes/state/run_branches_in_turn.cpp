// Runs recursive calls one after the other, where they work on different parts of an array:
//
//   par (call sort (low, mid)) (call sort (mid, high))
//   seq (commit (call sort (low, mid))) (commit (call sort (mid, high)))
//
// Their sequences can then write in place. Otherwise each level of the recursion would undo the
// writes of those below it, log them, and make them again.

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "lowering/analysis/calls.h"
#include "lowering/analysis/extents.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

using Pars = std::set<const Node*>;

bool shelters(const Node& node) {
  return node.kind == Kind::Local || node.kind == Kind::Try || node.kind == Kind::Trial;
}

// A jump would pass over the end of the new Seq.
bool may_be_left(const Node& par) {
  std::set<VariableId> labels;
  bool leaves = false;
  walk(par, [&](const Node& node) {
    if (node.kind == Kind::Escape) labels.insert(node.variable);
    leaves |= node.kind == Kind::Leave && !labels.contains(node.variable);
  });
  return leaves;
}

class Finder {
 public:
  explicit Finder(const Program& program) : program_(program), effects_(program) {}

  Pars run() {
    // Where a clash may be dropped, it would end the new Seq but not the Par.
    std::set<RoutineId> sheltered;
    for (const Routine& routine : program_.routines) {
      walk(routine.body, [&](const Node& node) {
        if (shelters(node)) add_callees(program_, node, sheltered);
      });
    }
    for (const RoutineId id : program_.routines.ids()) {
      if (!sheltered.contains(id)) visit(program_.routines[id].body, false);
    }
    Pars found;
    for (const auto& [function, pars] : contested_) found.insert(pars.begin(), pars.end());
    for (auto& [function, pars] : contested_) {
      for (std::size_t index = 0; index < program_.function(function).parameters.size(); ++index) {
        for (const Node* par : find_apart(program_, effects_, function, index, pars))
          pars.erase(par);
      }
      for (const Node* par : pars) found.erase(par);
    }
    return found;
  }

 private:
  // Gives whether it calls a recursive rule that yields updates.
  bool visit(const Node& node, bool is_sequential) {
    if (shelters(node)) return false;
    const bool has_sequence =
        node.kind == Kind::Seq || (is_sequential && node.kind != Kind::Commit);
    bool recurs = node.kind == Kind::Call && effects_.order().on_cycle[node.routine.index] &&
                  !effects_.of(node.routine).writes.empty();
    for (const Node& child : node.children) recurs |= visit(child, has_sequence);
    if (recurs && node.kind == Kind::Par && !is_sequential && !may_be_left(node)) consider(node);
    return recurs;
  }

  void consider(const Node& par) {
    std::set<FunctionId> contested;
    FunctionSet written;
    for (const Node& child : par.children) {
      std::set<RoutineId> entered;
      if (!is_consistent(child, entered)) return;
      const Effects effects = effects_.of(child);
      for (const FunctionId function : written.members()) {
        if (effects.reads.contains(function) || effects.writes.contains(function))
          contested.insert(function);
      }
      written.insert_all(effects.writes);
    }
    for (const FunctionId function : contested) contested_[function].insert(&par);
  }

  // Whether its updates never clash with each other. A clash that a new Commit found would overtake
  // the fault of a later rule. One within a Seq has failed the step already.
  bool is_consistent(const Node& rule, std::set<RoutineId>& entered) const {
    if (rule.kind == Kind::Seq) return true;
    if (rule.kind == Kind::Update) return rule.update == UpdateKind::Assign;
    if (rule.kind == Kind::Call) {
      return !entered.insert(rule.routine).second ||
             is_consistent(program_.routines[rule.routine].body, entered);
    }
    std::size_t writers = 0;
    for (const Node& child : rule.children) {
      if (effects_.of(child).writes.empty()) continue;
      if (rule.is_loop() || shelters(rule) || !is_consistent(child, entered)) return false;
      ++writers;
    }
    return writers <= 1 || rule.kind == Kind::If;
  }

  const Program& program_;
  EffectAnalysis effects_;
  /// For each function, the Pars in which one child updates it and a later one uses it.
  std::map<FunctionId, Pars> contested_;
};

Node with_shape_of(const Node& rule, Node around) {
  around.shape = rule.shape;
  return around;
}

}  // namespace

void run_branches_in_turn(Program& program) {
  const Pars pars = Finder(program).run();
  if (pars.empty()) return;
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [&](Node& node) {
      if (!pars.contains(&node) || node.shape != Shape::undef()) return;
      const Build build{node.site};
      for (Node& child : node.children) child = with_shape_of(node, build.commit(std::move(child)));
      Node seq = with_shape_of(node, build.node(Kind::Seq));
      seq.children.push_back(std::move(node));
      node = std::move(seq);
    });
  }
}

}  // namespace asmc::loops
