// Where several agents move, no write is the step's last, so each must be undoable. This marks the
// writes for which the runtime's journal will do: those of unboxed arrays that no Seq may turn back
// into updates.

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void mark_writes(const Program& program, Node& node, Undo undo) {
  if (node.kind == Kind::Commit) undo = plan_of<CommitPlan>(node).undo;
  if (node.kind == Kind::Update && plan_of<UpdatePlan>(node).route != Route::Log &&
      undo == Undo::First) {
    const Storage& storage = program.storage[node.function];
    if (!storage.axes.empty() && storage.encoding != Encoding::Boxed)
      revise<UpdatePlan>(node).record = Record::Journaled;
  }
  for (Node& child : node.children) mark_writes(program, child, undo);
}

}  // namespace

void journal_writes(Program& program) {
  if (program.has_one_mover()) return;
  for (Routine& routine : program.routines) mark_writes(program, routine.body, Undo::First);
}

}  // namespace asmc::loops
