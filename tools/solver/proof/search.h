// Looks for a counterexample among the runs of 0, 1, 2, ... steps. That there is none so far is
// also the base case of an induction.
#pragma once

#include <optional>

#include "tools/solver/encoding/unrolling.h"
#include "tools/solver/prove.h"

namespace asmc::solver {

class Search {
 public:
  enum class Result : std::uint8_t {
    /// The next state and the step from it have been checked.
    Advanced,
    /// The compiled model has confirmed a counterexample.
    Refuted,
    /// The effort did not suffice.
    Stuck,
  };

  Search(Encoding& encoding, InputSize size, const Replay& replay)
      : encoding_(encoding), runs_(encoding, size), replay_(replay) {}

  Unrolling& runs() { return runs_; }
  Result advance(const Effort& effort);
  /// How many states have been checked, each with the step from it.
  std::size_t depth() const { return depth_; }
  /// The first hazard that the search has met, and has had to pass by. No proof is possible then.
  const std::optional<Defect>& obstacle() const { return obstacle_; }

 private:
  Result look_for(const std::vector<Hazard>& hazards, const Effort& effort);
  Answer ask(Term goal, const Effort& effort);
  void assume(Term fact);
  bool confirm(Term goal, const Effort& effort);
  void note_obstacle(std::vector<Hazard> hazards, Defect::Kind kind, const Effort& effort);
  void synchronize_clocks();

  Encoding& encoding_;
  Unrolling runs_;
  const Replay& replay_;
  Solver solver_;
  /// What is known of the runs so far.
  Term history_ = boolean(true);
  /// Once the solver has been stuck with all that it has been told, each goal gets a new one.
  bool starts_afresh_ = false;
  std::size_t depth_ = 0;
  bool is_state_checked_ = false;
  std::optional<Defect> obstacle_;
  int replays_ = 0;
  /// How many are known to agree.
  std::size_t clocks_ = 0;
};

/// One that happens in the solver's solution, which may have to be replaced to tell.
std::optional<Defect> first_defect(const std::vector<Hazard>& hazards, Solver& solver,
                                   const Effort& effort);

/// Has the solver solve its formulas and the goal again, with plain numbers if it can, and gives
/// the run up to the step from that state.
Counterexample counterexample_for(Term goal, const sema::Model& model, Unrolling& runs,
                                  std::size_t last, Solver& solver, const Effort& effort);

}  // namespace asmc::solver
