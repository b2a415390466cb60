// Moves a branch that only works out how to fail into a cold routine of its own:
//
//   if fits then p else (let why = ... in fail why)
//   if fits then p else call failure
//
// The call has no site, so no chain of calls shows it. A routine that only looks for such a reason,
// once a quicker test has not been enough, is cold too:
//
//   if (if plainly_fits then true else search (x) = undef) then p else fail search (x)

#include <set>
#include <utility>
#include <vector>

#include "lowering/ir/build.h"
#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Outliner {
 public:
  explicit Outliner(Program& program) : program_(program), effects_(program) {}

  void outline_from(RoutineId id) {
    Node body = std::move(program_.routines[id].body);
    visit(body, program_.routines[id].name + " failure");
    program_.routines[id].body = std::move(body);
  }

 private:
  // A call that touched the state would stand in the way of the plans of the updates beside it.
  bool is_worth_it(const Node& branch) const {
    if (!program_.always_fails(branch) ||
        has_at_most(branch, program_.thresholds.largest_inline_failure)) {
      return false;
    }
    bool commits = false;
    walk(branch, [&](const Node& node) { commits = commits || node.kind == Kind::Commit; });
    return !commits && effects_.of(branch).is_timeless() && can_outline(branch, program_);
  }

  void outline(Node& branch, const std::string& name) {
    const std::vector<VariableId> free = free_variables(branch, program_);
    const RoutineId id = outline_routine(program_, name, std::move(branch), free);
    Routine& failure = program_.routines[id];
    failure.gives_value = false;
    failure.is_cold = true;
    branch = Build{}.call(id, Build{}.variables(free));
  }

  void cool_searches(const Node& guard, const Node& failure) {
    if (guard.kind != Kind::If || guard.children[1].kind != Kind::Constant) return;
    std::set<RoutineId> reasons;
    walk(failure, [&](const Node& node) {
      if (node.kind == Kind::Call) reasons.insert(node.routine);
    });
    walk(guard.children[2], [&](const Node& node) {
      if (node.kind == Kind::Call && !node.children.empty() && reasons.contains(node.routine))
        program_.routines[node.routine].is_cold = true;
    });
  }

  void visit(Node& node, const std::string& name) {
    for (Node& child : node.children) {
      if (node.kind == Kind::If && &child != node.children.data() && is_worth_it(child)) {
        cool_searches(node.children[0], child);
        outline(child, name);
      } else {
        visit(child, name);
      }
    }
  }

  Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void outline_failures(Program& program) {
  Outliner outliner(program);
  for (const RoutineId id : program.routines.ids()) {
    if (!program.routines[id].is_cold) outliner.outline_from(id);
  }
}

}  // namespace asmc::loops
