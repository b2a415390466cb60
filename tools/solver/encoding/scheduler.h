// A step of agents.
#pragma once

#include "tools/solver/encoding/evaluation.h"

namespace asmc::solver {

struct Moves {
  Updates updates;
  /// Each item is a tuple of an agent and its program.
  Generators movers;
  /// False where the scheduler would not pick these agents, or would try again with fewer.
  Term is_made = boolean(true);
};

Moves move_agents(Evaluation& evaluation, State& state);

}  // namespace asmc::solver
