// The step case of a proof. It takes for granted that the search has met no obstacle in the first
// whole state and the step from it.
#pragma once

#include <optional>
#include <set>

#include "tools/solver/proof/layout.h"
#include "tools/solver/prove.h"

namespace asmc::solver {

/// How many states the search must have checked for an induction of that depth.
std::size_t base_of_induction(const Encoding& encoding, std::size_t depth);

class Induction {
 public:
  Induction(Encoding& encoding, Unrolling& from_start);

  /// Whether no step fails from a state that keeps the invariants, and so many such states in a row
  /// are followed by another. Where one state does not suffice, that is kept for `impasse`.
  bool holds(std::size_t depth, const Effort& effort);
  /// From now on `holds` may use the lemmas that can be shown. False if they are no more than
  /// before.
  bool find_lemmas(const Effort& effort);
  std::size_t lemma_count() const { return lemma_count_; }

  /// Has Z3 search for a stronger invariant, beside whatever else is done.
  void begin_search();
  /// Whether that search has ended by then with an invariant, and this has passed its checks.
  bool has_found_invariant(Deadline until, const Effort& effort);

  const std::optional<Impasse>& impasse() const { return impasse_; }
  /// Set if the latest induction over one step has ended at this for lack of effort.
  const std::optional<Defect>& undecided() const { return undecided_; }
  /// The parts of the step that are left out, whether or not a run comes there.
  std::vector<Defect> gaps();

 private:
  std::vector<Hazard> ways_to_go_wrong(std::size_t depth);
  bool rule_out(const Hazard& way, std::size_t depth, const Effort& effort);
  void describe_impasse(Solver& solver, const std::optional<Defect>& defect);

  Encoding& encoding_;
  /// What is known of the first state, which the locations that no step writes still show.
  Term start_;
  AnyRuns any_;
  /// Whether a state is also known to keep the invariants with the inputs of the next.
  bool varies_inputs_;
  Term lemmas_ = boolean(true);
  std::size_t lemma_count_ = 0;
  /// Once Z3 has found the ways to go wrong too hard together, it is given one at a time.
  bool takes_them_apart_ = false;
  std::set<Term> ruled_out_;
  std::optional<Defect> undecided_;
  std::optional<Impasse> impasse_;

  Transitions transitions_;
  std::optional<InvariantSearch> search_;
};

}  // namespace asmc::solver
