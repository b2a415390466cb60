// Marks the Commits that may run inside a Local, a Try or a Trial. These can drop a clash, so it
// must be passed on to them. Anywhere else a clash is sure to fail the step, and does so at once.

#include <set>

#include "lowering/passes/passes.h"

namespace asmc::ir {
namespace {

void mark_all(Program& program, Node& root, std::set<RoutineId>& marked) {
  walk(root, [&](Node& node) {
    if (node.kind == Kind::Commit) node.plan.tolerant = true;
    if (node.kind == Kind::Call && marked.insert(node.routine).second) {
      mark_all(program, program.routines[node.routine].body, marked);
    }
  });
}

}  // namespace

void mark_tolerant_commits(Program& program) {
  std::set<RoutineId> marked;
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::Local || node.kind == Kind::Try || node.kind == Kind::Trial) {
        mark_all(program, node.children[0], marked);
      }
    });
  }
}

}  // namespace asmc::ir
