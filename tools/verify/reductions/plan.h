// Which states one search may leave out, given what the compiler has proved and what is checked.
#pragma once

#include <asmc/reduction_info.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/verify/stepper.h"

namespace asmc::rt::verify {

/// Elements of one family that may be permuted among themselves.
struct Kin {
  std::uint32_t family;
  /// Ascending. None stands for all that a run makes.
  std::vector<std::uint32_t> named;
};

struct SymmetryPlan {
  std::vector<Kin> kins;
  /// A rule value, or `kNone`. A state that holds it stays as it is.
  std::uint32_t opening = kNone;
};

struct OrderPlan {
  /// Whether a move may go ahead of others. If not, only states with one way on are passed.
  bool reorders = false;
  /// Whether a formula speaks of whole runs, and not just of the states on them.
  bool keeps_runs = false;
  std::vector<const ObservationInfo*> observations;
};

/// It holds no values, so all threads can read it.
struct Reductions {
  bool is_empty() const { return !symmetry && !order; }

  std::optional<SymmetryPlan> symmetry;
  std::optional<OrderPlan> order;
  /// Lines that tell the user what applies, and why the rest does not.
  std::string notes;
};

/// What a search is to find out.
struct Inquiry {
  Policy policy() const;
  /// Whether the search evaluates that invariant, or that property.
  bool needs_invariant(std::uint32_t index) const;
  bool needs_property(std::uint32_t index) const;

  const Subject& subject;
  const std::vector<const PropertyInfo*>& claims;
  bool has_fair_agents = false;
};

struct Wanted {
  bool symmetry = false;
  bool partial_order = false;
};

/// Throws a `UsageError` if the program was built without what they need.
Reductions plan_reductions(const Inquiry& inquiry, Wanted wanted);

// Its parts.
void plan_symmetry(const Inquiry& inquiry, Reductions& reductions);
void plan_partial_order(const Inquiry& inquiry, Reductions& reductions);

std::string note_at(Site site, const ModelInfo& model, const std::string& text);

}  // namespace asmc::rt::verify
