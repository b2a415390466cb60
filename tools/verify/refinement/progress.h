// Whether the concrete machine can stall where the abstract one has to go on.
#pragma once

#include <cstdint>

#include "tools/verify/refinement/pair_search.h"

namespace asmc::rt::verify::refinement {

struct Progress {
  enum class Verdict : std::uint8_t {
    Holds,
    /// A run never comes to a state of interest again.
    Wanders,
    /// A run keeps an observation that the abstract machine has to leave.
    Stalls,
    /// It would hold only because no run meets the fairness conditions.
    NoFairRun,
  };

  Verdict verdict = Verdict::Holds;
  /// That run. It has no loop if it ends in a dead end.
  Itinerary itinerary;
};

/// After a search that has found no departure.
Progress check_progress(PairSearch& pairs);

}  // namespace asmc::rt::verify::refinement
