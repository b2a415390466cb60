// Rewrites nothing, but notes what code generation needs to know of effects: which routines recur,
// fail or update.

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

void summarize_routines(Program& program) {
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids()) {
    Routine& routine = program.routines[id];
    routine.is_recursive = effects.order().on_cycle[id.index];
    routine.may_fail = effects.of(id).may_fail;
    routine.always_fails = routine.is_cold && program.always_fails(routine.body);
    routine.yields_updates = !effects.of(id).writes.empty();
  }
}

}  // namespace asmc::loops
