// Rewrites nothing, but marks the entries that may read a monitored function. An initial value
// belongs to the initial state, whichever inputs it was computed from, and so reads none.

#include "lowering/passes/passes.h"

namespace asmc::ir {

void find_entries_that_read_inputs(Program& program) {
  IdVector<RoutineId, bool> reads_inputs(program.routines.size(), false);
  for (bool changed = true; changed;) {
    changed = false;
    for (const RoutineId id : program.routines.ids()) {
      if (reads_inputs[id] || program.routines[id].is_initial_value) continue;
      walk(program.routines[id].body, [&](const Node& node) {
        const bool fetches = node.kind == Kind::Fetch &&
                             program.function(node.function).role == sema::Role::Monitored;
        if (fetches || (node.kind == Kind::Call && reads_inputs[node.routine])) {
          reads_inputs[id] = changed = true;
        }
      });
    }
  }
  for (Entry& entry : program.entries) {
    entry.reads_inputs = entry.routine.valid() && reads_inputs[entry.routine];
  }
}

}  // namespace asmc::ir
