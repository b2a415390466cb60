// Finds what each invariant and property can see of the state.
#pragma once

#include <vector>

#include "lowering/reductions/accesses.h"

namespace asmc::reductions {

std::vector<Observation> find_observations(const sema::Model& model, const AccessFinder& finder);

}  // namespace asmc::reductions
