// Rewrites a model so that the solver and the replay see the same claims.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::solver {

struct ClaimChoice {
  /// Names or lines, as `--property` gives them. With none, all claims are chosen.
  std::vector<std::string> words;
  bool leaves_out_properties = false;
};

struct KeptClaims {
  /// Whether the choice has left out an invariant.
  bool is_partial = false;
  /// The chosen properties that say more than that something always holds.
  std::vector<sema::Property> temporal;
};

/// Leaves as invariants the chosen ones and the chosen properties of the form "always p"; and as
/// properties only the assumptions, each an atom. Throws `std::invalid_argument`.
KeptClaims keep_claims(sema::Model& model, const Sources& sources, const ClaimChoice& choice);

/// Has each range that no run can list be these numbers. False if there is no such range.
bool list_endless_ranges(sema::Model& model, const std::set<double>& numbers);

}  // namespace asmc::solver
