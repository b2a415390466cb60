// Gives a cache to each function that loops or recurs, depends on nothing but its arguments, and
// is only ever asked about a few of them:
//
//   term is_prime(n: 0..999) = loop
//   term is_prime(n) = or_else (read table(n), remember table(loop, n))
//
// The table is filled as it is used, so a fault still shows only where it is reached.

#include <vector>

#include "lowering/analysis/effects.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool has_few_arguments(const Program& program, const Routine& routine) {
  std::vector<Shape> keys;
  for (const VariableId parameter : routine.parameters)
    keys.push_back(program.variables[parameter].shape);
  return !keys.empty() && fixed_axes(keys, program.thresholds.largest_table);
}

}  // namespace

void tabulate_routines(Program& program) {
  const EffectAnalysis effects(program);
  const std::vector<bool> costly = find_costly_routines(program, effects.order());
  for (const RoutineId id : program.routines.ids()) {
    const Routine& routine = program.routines[id];
    if (costly[id.index] && routine.gives_value && !routine.is_initial_value &&
        !routine.result.may_be(kinds::kObject) && effects.of(id).is_timeless() &&
        has_few_arguments(program, routine)) {
      add_cache(program, id, sema::Source::Table);
    }
  }
}

}  // namespace asmc::loops
