#include "tools/solver/proof/search.h"

#include <utility>

namespace asmc::solver {
namespace {

/// Where the compiled model disagrees so often, longer runs would fare no better.
constexpr int kMostReplays = 4;

/// That a hazard of such a kind happens, where no gap before it has made the rest meaningless.
Term first_of_kind(const std::vector<Hazard>& hazards, Defect::Kind kind) {
  Terms ways;
  Term after_gap;
  for (const Hazard& hazard : hazards) {
    if (hazard.defect.kind == kind) ways.push_back(hazard.happens & !after_gap);
    if (hazard.defect.kind == Defect::Kind::Gap) after_gap = after_gap | hazard.happens;
  }
  return any(ways);
}

}  // namespace

std::optional<Defect> first_defect(const std::vector<Hazard>& hazards, Solver& solver,
                                   const Effort& effort) {
  std::vector<const Hazard*> doubtful;
  for (const Hazard& hazard : hazards) {
    if (solver.holds(hazard.happens)) return hazard.defect;
    // A solution gives no value to some quantifiers.
    if (!solver.holds(!hazard.happens)) doubtful.push_back(&hazard);
  }
  for (const Hazard* hazard : doubtful) {
    if (doubtful.size() == 1 || solver.check(effort, {hazard->happens}) == Answer::Satisfiable)
      return hazard->defect;
  }
  return std::nullopt;
}

void Search::note_obstacle(std::vector<Hazard> hazards, Defect::Kind kind, const Effort& effort) {
  if (obstacle_) return;
  std::erase_if(hazards, [&](const Hazard& hazard) { return hazard.defect.kind != kind; });
  obstacle_ = first_defect(hazards, solver_, effort).value_or(hazards.front().defect);
}

bool Search::confirm(Term goal, const Effort& effort) {
  return ++replays_ <= kMostReplays &&
         replay_(counterexample_for(goal, encoding_.model, runs_, depth_, solver_, effort));
}

void Search::synchronize_clocks() {
  const bool has_new_clock =
      std::exchange(clocks_, encoding_.clocks.size()) != encoding_.clocks.size();
  for (std::size_t index = has_new_clock ? 0 : depth_; clocks_ > 1 && index <= depth_; ++index) {
    assume(runs_.clocks_agree(index));
  }
}

Answer Search::ask(Term goal, const Effort& effort) {
  if (goal.is_false()) return Answer::Unsatisfiable;
  if (!starts_afresh_) {
    const Answer answer = solver_.check(effort, {goal});
    if (answer != Answer::Unknown) return answer;
    starts_afresh_ = true;
  }
  return solver_.refute(history_ & goal, effort);
}

void Search::assume(Term fact) {
  history_ = history_ & fact;
  if (!starts_afresh_ && !fact.is_true()) solver_.add(fact);
}

Search::Result Search::look_for(const std::vector<Hazard>& hazards, const Effort& effort) {
  synchronize_clocks();
  const Answer has_hazard = ask(any_hazard(hazards), effort);
  if (has_hazard == Answer::Unsatisfiable) return Result::Advanced;
  bool is_decided = true;
  for (const Defect::Kind kind :
       {Defect::Kind::Violation, Defect::Kind::Failure, Defect::Kind::Gap}) {
    const Term goal = first_of_kind(hazards, kind);
    const bool is_hopeless = has_hazard == Answer::Unknown && goal == any_hazard(hazards);
    const Answer answer = is_hopeless ? has_hazard : ask(goal, effort);
    is_decided &= answer != Answer::Unknown;
    if (answer != Answer::Satisfiable) continue;
    note_obstacle(hazards, kind, effort);
    if (kind != Defect::Kind::Gap && confirm(goal, effort)) return Result::Refuted;
  }
  if (!is_decided && !obstacle_) return Result::Stuck;
  assume(!any_hazard(hazards));
  return Result::Advanced;
}

// The state comes first, since a fault there is found without the formulas of the next step.
Search::Result Search::advance(const Effort& effort) {
  if (!is_state_checked_) {
    const Result result = look_for(runs_.checks(depth_).hazards, effort);
    if (result != Result::Advanced) return result;
    is_state_checked_ = true;
  }
  const Result result = look_for(runs_.step(depth_).hazards, effort);
  if (result != Result::Advanced) return result;
  // That there is no hazard follows from the rest, but spares Z3 the work of showing it again.
  if (!starts_afresh_) solver_.add(runs_.passes(depth_));
  assume(runs_.checks(depth_).assumed & runs_.step(depth_).moves.is_made);
  is_state_checked_ = false;
  ++depth_;
  return Result::Advanced;
}

}  // namespace asmc::solver
