// Rewrites nothing, but notes what code generation needs to know of effects: which routines recur,
// fail or update, and which entries and right operands may ask for an input.

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::ir {

void summarize_routines(Program& program) {
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids()) {
    Routine& routine = program.routines[id];
    routine.is_recursive = effects.order().on_cycle[id.index];
    routine.may_fail = effects.of(id).may_fail;
    routine.yields_updates = !effects.of(id).writes.empty();
    if (!effects.of(id).asks_inputs) continue;
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::ShortCircuit)
        node.plan.asks_inputs = effects.of(node.children[1]).asks_inputs;
    });
  }
}

// An initial value belongs to the initial state, whichever inputs it was computed from.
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
