// Rewrites nothing, but notes what code generation needs to know of effects: which routines recur
// or may fail, and which entries and right operands may ask for an input.

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::ir {

void summarize_routines(Program& program) {
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids()) {
    Routine& routine = program.routines[id];
    routine.is_recursive = effects.order().on_cycle[id.index];
    routine.may_fail = effects.of(id).may_fail;
    if (!effects.of(id).asks_inputs) continue;
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::ShortCircuit)
        node.plan.asks_inputs = effects.of(node.children[1]).asks_inputs;
    });
  }
}

void find_entries_that_read_inputs(Program& program) {
  const EffectAnalysis effects(program);
  for (Entry& entry : program.entries) {
    if (!entry.routine.valid()) continue;
    for (const FunctionId function : effects.of(entry.routine).reads) {
      entry.reads_inputs |= program.function(function).role == sema::Role::Monitored;
    }
  }
}

}  // namespace asmc::ir
