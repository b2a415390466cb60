// Decides temporal formulas on a state space. It knows nothing of machines.
#pragma once

#include <map>
#include <optional>

#include "tools/verify/temporal/formula.h"
#include "tools/verify/temporal/kripke.h"
#include "tools/verify/temporal/product.h"

namespace asmc::rt::verify {

/// Path quantifiers range over the fair, infinite runs. The past of a path formula begins at its
/// quantifier.
class Checker {
 public:
  /// The state space and the formulas must outlive the checker.
  Checker(const Kripke& kripke, Formulas& formulas, Fairness fairness, Heartbeat heartbeat);

  /// If not, every formula holds.
  bool has_fair_run() const;
  /// The situations in which the formula holds on all paths.
  const VertexSet& satisfying(Formula formula);
  /// None if the formula holds in every initial situation that starts a fair run. Otherwise a run
  /// from such a situation, which shows as much of the reason as one run can.
  std::optional<Run> counterexample(Formula formula);

 private:
  VertexSet evaluate(Formula formula);
  VertexSet some_path(Formula path);
  VertexSet some_next(const VertexSet& goal);
  VertexSet some_until(const VertexSet& allowed, const VertexSet& goal);
  VertexSet starts_of_runs(Formula path);
  std::vector<Tableau::Letter> letters_for(Tableau& tableau);
  Product::Ground ground() const { return {kripke_, fairness_, fair_, heartbeat_}; }

  const Kripke& kripke_;
  Formulas& formulas_;
  Fairness fairness_;
  Heartbeat heartbeat_;
  /// From states to the situations that step to them.
  Digraph predecessors_;
  VertexSet fair_;
  std::map<Formula, VertexSet> known_;
};

}  // namespace asmc::rt::verify
