// Rewrites nothing, but notes what code generation needs to know of effects: which routines recur,
// fail or update, and whether the invariants can be evaluated twice unnoticed.

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

std::vector<RoutineId> plain_invariants(const Program& program, const EffectAnalysis& effects) {
  std::vector<RoutineId> routines;
  for (const sema::Condition& invariant : program.declarations.invariants) {
    const RoutineId id = program.entries[program.entry_of.at(invariant.holds)].routine;
    const Effects& its = effects.of(id);
    if (its.is_impure || its.asks_inputs || !its.writes.empty() ||
        form_of(program.routines[id].result) != Form::Bool) {
      return {};
    }
    routines.push_back(id);
  }
  return routines;
}

}  // namespace

void summarize_routines(Program& program) {
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids()) {
    Routine& routine = program.routines[id];
    routine.is_recursive = effects.order().on_cycle[id.index];
    routine.may_fail = effects.of(id).may_fail;
    routine.always_fails = routine.is_cold && program.always_fails(routine.body);
    routine.yields_updates = !effects.of(id).writes.empty();
  }
  program.invariants_in_step = plain_invariants(program, effects);
}

}  // namespace asmc::loops
