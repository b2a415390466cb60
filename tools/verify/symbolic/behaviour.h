// All that a model does in one step, for the values that its locations are known to take.
#pragma once

#include <utility>
#include <vector>

#include "tools/verify/symbolic/evaluator.h"

namespace asmc::rt::verify::symbolic {

/// A value that a location gets, and that has no code yet.
struct Novelty {
  Unknown* location;
  Value value;
  Set set;
};

/// Its sets are of situations, with the choices of their steps. All lie within `admitted`, but for
/// the failures and lapses of the assumptions themselves.
struct Behaviour {
  /// Adds the unknowns that it meets to the world's encoding.
  Behaviour(World& world, const Subject& subject, const Specification& specification);

  /// Where the assumptions hold.
  Set admitted = everything();
  /// By the specification's numbers.
  std::vector<Set> atoms;
  /// Invariants that do not hold count as failures. Those that need no step come first.
  Effects effects;
  std::vector<Novelty> novelties;
  /// Where a location that is not hidden gets another value.
  std::vector<Set> changes;
  /// For each unknown of the state: its next value. Where that is a novelty, it keeps the old one.
  std::vector<std::pair<const Unknown*, Cases>> next;

 private:
  void label(Evaluator& evaluator, World& world, const Specification& specification);
  void check(Evaluator& evaluator, const ConditionInfo& invariant, const Set& path);
  void apply(World& world, const UpdateSet& updates);
};

}  // namespace asmc::rt::verify::symbolic
