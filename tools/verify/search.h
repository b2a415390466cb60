// Breadth-first search of all that a model can do. Its results do not depend on the threads.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "tools/verify/budget.h"
#include "tools/verify/crew.h"
#include "tools/verify/finding.h"
#include "tools/verify/temporal/kripke.h"
#include "tools/verify/worker.h"

namespace asmc::rt::verify {

/// All that a search has learnt. States are numbered in the order in which they were found.
struct StateSpace : Survey {
  /// For each state, the one from which it was first reached; for an initial one, itself.
  std::vector<StateId> parents;
  /// How each initial state is made. They are the first states.
  std::vector<Answers> starts;
  /// The states below this one have had all their steps taken.
  StateId expanded = 0;
  std::uint64_t transitions = 0;
  std::uint64_t failed_steps = 0;
  /// States that are stored, but that the assumptions exclude.
  std::uint64_t excluded_states = 0;
  /// Those before CoreASM's first step.
  std::uint64_t prelude_states = 0;
  /// Those that ranks have found, and that are not among `states`.
  std::uint64_t remote_states = 0;
  std::uint64_t depth = 0;
  /// Whether a step other than CoreASM's first has changed more than hidden state.
  bool has_changed = false;

  /// With the graph as a goal. Whole only if the search is complete.
  Kripke kripke;
  /// For each situation, its place among all that a stepper lists for its state.
  std::vector<std::uint32_t> ordinals;
  /// With attendance as a goal: one for each edge of the steps.
  std::vector<AttendanceId> attendances;
  /// For each claim that is an invariant, the first situation in which it is false.
  std::vector<std::optional<Harvest::Situation>> violations;
  /// For each coverage point, the first step that reaches it.
  std::vector<std::optional<Spot>> coverage;

  std::optional<Finding> finding;
  std::optional<LimitReached> limit;

  std::uint64_t counted_states() const {
    return states.size() + remote_states - excluded_states - prelude_states;
  }
  bool is_complete() const { return !finding && !limit && expanded == states.size(); }
};

class Search {
 public:
  /// The subject and the budget must outlive the search.
  Search(const Subject& subject, Goals goals, std::vector<const PropertyInfo*> claims,
         Budget& budget);

  /// Does the rest of a search, from the first states that are whole. It may throw at a limit.
  using Relief = std::function<void(Worker&)>;

  /// Goes on up to a finding or a limit, or until there is nothing left to learn. Throws a
  /// `Refusal`.
  void run(std::size_t threads, const Relief& relief = {});

  StateSpace& space() { return space_; }
  Journal& journal() { return journal_; }
  /// For the thread that ran the search, if there is an initial state.
  Stepper& stepper() { return worker(0).stepper(); }
  RollCall& roll_call() { return worker(0).roll_call(); }
  Reducer* reducer() { return worker(0).reducer(); }
  Bits successor() { return worker(0).successor(); }
  /// Of a complete search, with attendance as a goal.
  AgentFairness agent_fairness() const {
    return roster_.fairness(space_.kripke, space_.attendances);
  }
  /// Null before the first whole state.
  const Specification* specification() const {
    return space_.specification ? &*space_.specification : nullptr;
  }
  /// For each coverage point, whether any step has come to it.
  std::vector<bool> fired_points();

 private:
  Worker& worker(std::size_t thread);
  void find_initial_states();
  void explore(Crew& crew, const Relief& relief);
  void begin_level();
  void expand(Crew& crew, StateId level_end);
  void merge(Harvest& harvest, StateId end);
  void merge_graph(const Harvest& harvest, StateId end);
  void note_label(Harvest::Situation situation, Bits label);
  bool is_satisfied() const;
  bool has_prelude() const { return subject_.model.info->dialect == Dialect::CoreAsm; }

  const Subject& subject_;
  std::vector<const PropertyInfo*> claims_;
  Budget& budget_;
  Journal journal_;
  Roster roster_;
  StateSpace space_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<Harvest> harvests_;
};

}  // namespace asmc::rt::verify
