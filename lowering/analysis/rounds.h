// What the rounds of a loop have in common, and which of them matter.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// Of a Count: those in which the guards that its body begins with can hold.
Rounds rounds_that_act(const Node& loop, const EffectAnalysis& effects);

/// A conditional in a Count whose first branch is taken in one round at most.
struct RoundApart {
  const Node* conditional;
  /// These terms can be evaluated ahead of the loop. It is that round if all the conditions hold.
  const Node* round;
  std::vector<const Node*> conditions;
};
/// For a Count that has no loop in it.
std::optional<RoundApart> round_apart(const Node& loop, const Program& program);

/// The most items of a set of small integers or a list of words that is written out, perhaps under
/// conditions. None for any other term.
std::optional<std::uint32_t> written_out_size(const Node& collection);

}  // namespace asmc::loops
