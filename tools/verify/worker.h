// One thread's share of a search: expanding a run of states that are all equally deep.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "tools/verify/attendance.h"
#include "tools/verify/budget.h"
#include "tools/verify/finding.h"
#include "tools/verify/recent_states.h"
#include "tools/verify/reductions/reducer.h"
#include "tools/verify/standstill.h"
#include "tools/verify/stepper.h"
#include "tools/verify/temporal/digraph.h"

namespace asmc::rt::verify {

struct Goals {
  /// Record situations and steps, for temporal formulas.
  bool graph = false;
  /// With those steps, who moves in them.
  bool attendance = false;
  /// Report states in which nothing can change.
  bool standstills = false;
  /// Find a step for each coverage point, and pass over the steps that fail.
  bool coverage = false;
  /// Null if every state is to be stored.
  const Reductions* reductions = nullptr;
};

/// What workers read and nobody changes while they work.
struct Survey {
  Goals goals;
  StateTable states;
  std::optional<Specification> specification;
  /// The coverage points that no step has reached yet.
  std::vector<std::uint32_t> unreached;
};

/// What came of some states, for the search to merge in order.
struct Harvest {
  struct Situation {
    StateId state;
    /// Its place among all that a stepper lists for the state.
    std::uint32_t ordinal;
  };

  void clear();

  /// Most successors turn up several times in a run of states, and this table stays in the cache.
  StateTable successors;
  /// For each successor, the first state that has it.
  std::vector<StateId> parents;
  /// For each successor, its number in the search, if it has one yet.
  std::vector<StateId> numbers;
  std::uint64_t transitions = 0;
  std::uint64_t failed_steps = 0;
  /// How many states had no situation that the assumption admits.
  std::uint64_t excluded_states = 0;
  /// Whether a step other than CoreASM's first changed more than hidden state.
  bool has_changed = false;

  /// Of those in one state that neither atoms nor steps tell apart, only the first.
  std::vector<Situation> situations;
  /// From situations to successors.
  Digraph steps;
  /// For each of those edges, if that is a goal.
  std::vector<AttendanceId> attendances;
  /// Of equal length, one after another.
  BitBuffer labels;

  std::vector<std::pair<std::uint32_t, Spot>> reached_points;
  /// Either ends the work.
  std::optional<Finding> finding;
  std::exception_ptr exception;
};

class Worker {
 public:
  Worker(const Subject& subject, Journal& journal, Roster& roster, const Survey& survey,
         Budget& budget);

  void expand(StateId first, StateId end, Harvest& harvest);
  /// Has the specification, once there is one.
  Stepper& stepper();
  RollCall& roll_call() { return roll_call_; }
  /// Null unless the search is reduced.
  Reducer* reducer() { return reducer_.get(); }
  /// The state that is stored for the stepper's latest step.
  Bits successor() { return reducer_ ? reducer_->successor() : stepper_.successor(); }

 private:
  void expand(StateId state);
  void take_steps(StateId state);
  bool try_all_steps(StateId state);
  StateId add_successor(Bits successor, StateId parent);
  void add_sifted_successors();
  void note_successor(StateId parent);
  void record_situation(Harvest::Situation situation);
  void note_coverage(StateId state, Stepper::Result result);
  void watch_limits();

  const Survey& survey_;
  Budget& budget_;
  Stepper stepper_;
  Standstills standstills_;
  RollCall roll_call_;
  std::unique_ptr<Reducer> reducer_;
  bool observes_ = false;
  Harvest* harvest_ = nullptr;
  bool changed_visibly_ = false;
  std::uint64_t unspent_transitions_ = 0;

  /// Those that this worker has put in a harvest, which is merged before any that it fills later.
  RecentStates recent_;
  std::vector<StateId> targets_;
  std::vector<AttendanceId> attendances_;
  StateTable distinct_situations_;
  BitBuffer signature_;
  std::vector<std::uint32_t> unreached_;
};

}  // namespace asmc::rt::verify
