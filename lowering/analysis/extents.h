// Which stretch of an array a rule may touch, in terms of its variables, and through recursion:
//
//   rule sort (low, high)    updates item(k) only for low <= k < high
#pragma once

#include <cstddef>
#include <set>

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// Those of the Pars in which no child reads or updates a location of the function that an earlier
/// child updates, as far as one of its arguments shows. It gives up on a program that takes long.
std::set<const Node*> find_apart(const Program& program, const EffectAnalysis& effects,
                                 FunctionId function, std::size_t argument,
                                 std::set<const Node*> pars);

}  // namespace asmc::loops
