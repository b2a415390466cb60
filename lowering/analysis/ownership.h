// Which functions an agent's move has to itself.
#pragma once

#include "lowering/analysis/effects.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// The functions that a move may update, and at a location that another move of the same step may
/// read or update. Of any other, each move touches only the locations that have, in one position,
/// its own agent or an element that it has just made.
FunctionSet find_contested_by_agents(const Program& program, const EffectAnalysis& effects);

}  // namespace asmc::loops
