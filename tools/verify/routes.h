// Works out the decisions that lead to a place in the state space. The search stores none of them.
#pragma once

#include "tools/verify/finding.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// A shortest one.
Itinerary route_to(Search& search, const Spot& spot);
Itinerary route_to(Search& search, Harvest::Situation situation);
Itinerary route_along(Search& search, const Run& run);

}  // namespace asmc::rt::verify
