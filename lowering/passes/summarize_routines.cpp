// Rewrites nothing, but notes what code generation needs to know of effects: which routines recur,
// fail or update, and which right operands may ask for an input.

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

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
        node.plan = ShortCircuitPlan{.asks_inputs = effects.of(node.children[1]).asks_inputs};
    });
  }
}

}  // namespace asmc::loops
