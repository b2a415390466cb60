// What a symbolic search is asked, and what it answers. The search itself is a library of its own.
#pragma once

#include <asmc/outline_info.h>

#include <optional>
#include <string>
#include <vector>

#include "tools/verify/search.h"

namespace asmc::rt::verify::symbolic {

/// The symbolic search cannot decide the model.
struct Surrender {
  /// Completes "the symbolic search has given up: ".
  std::string reason;
  Site site = kNoSite;
};

struct Results {
  struct Claim {
    std::optional<Itinerary> counterexample;
    bool holds = false;
  };

  /// A number that may be too large for any integer type.
  long double states = 0;
  bool is_complete = false;
  /// Leads to the finding.
  std::optional<Itinerary> fault;
  std::vector<Claim> claims;
  std::optional<Itinerary> dead_end;
  bool has_fair_run = true;
  /// For each coverage point, whether a step comes to it.
  std::vector<bool> fired;
  std::optional<Surrender> surrender;
};

struct Task {
  const Subject& subject;
  const std::vector<const PropertyInfo*>& claims;
  Budget& budget;
  /// Otherwise it surrenders after a fixed amount of work.
  bool is_patient;
  /// Gets no states, but the specification, the finding or the limit, and the totals.
  StateSpace& space;
  Results results;
};

}  // namespace asmc::rt::verify::symbolic
