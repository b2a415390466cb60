// Where a local variable can stand in for a field. Both questions need the updates' routes.
#pragma once

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// For a copy that takes the Seq's writes in the field's place: nothing but the Seq's own reads
/// and registers may use the field meanwhile, and no clash may be left in the log.
bool seq_can_copy(const Node& seq, FunctionId field, const Program& program,
                  const EffectAnalysis& effects);

/// The fields that the step updates, but only by its own registers, and never takes back unless it
/// fails. A copy that is written along with such a field stays right from step to step.
FunctionSet fields_that_step_can_copy(const Program& program, const EffectAnalysis& effects);

}  // namespace asmc::loops
