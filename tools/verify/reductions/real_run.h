// Turns a way through a reduced state space into a run of the model.
#pragma once

#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// A quantifier fails in some order of the elements, and no run to that order has been found.
struct NoRealRun : Refusal {
  NoRealRun()
      : Refusal(kNoSite, "no run was found to the fault that --symmetry has come upon",
                "search without --symmetry") {}
};

/// The itinerary is a route of the search, and stays as it is if that was not reduced. Throws
/// `NoRealRun`.
Itinerary real_run(Search& search, Itinerary itinerary);

}  // namespace asmc::rt::verify
