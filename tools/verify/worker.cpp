#include "tools/verify/worker.h"

#include <algorithm>

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kTransitionsPerBeat = 1024;

void sort_and_deduplicate(std::vector<StateId>& states) {
  std::ranges::sort(states);
  states.erase(std::unique(states.begin(), states.end()), states.end());
}

}  // namespace

void Harvest::clear() {
  successors.clear();
  parents.clear();
  transitions = failed_steps = excluded_states = 0;
  has_changed = false;
  if (!situations.empty()) steps = {};
  attendances.clear();
  situations.clear();
  labels.clear();
  reached_points.clear();
}

Worker::Worker(const Subject& subject, Journal& journal, Roster& roster, const Survey& survey,
               Budget& budget)
    : survey_(survey),
      budget_(budget),
      stepper_(subject, journal),
      standstills_(subject, stepper_, budget),
      roll_call_(roster),
      reducer_(Reducer::make(survey.goals.reductions, subject, journal, budget, stepper_)) {}

Stepper& Worker::stepper() {
  if (survey_.specification && !std::exchange(observes_, true)) {
    stepper_.observe(*survey_.specification);
    if (reducer_) reducer_->observe(*survey_.specification);
  }
  return stepper_;
}

void Worker::expand(StateId first, StateId end, Harvest& harvest) {
  stepper();
  if (reducer_) reducer_->set_thorough(true);
  harvest_ = &harvest;
  unreached_ = survey_.unreached;
  for (StateId state = first; state < end && !harvest.finding; ++state) expand(state);
  add_sifted_successors();
  if (reducer_) reducer_->hand_over_coverage();
  if (harvest.finding) return;
  budget_.spend_transitions(std::exchange(unspent_transitions_, 0));
  budget_.beat();
  survey_.states.find_all(harvest.successors, harvest.numbers);
}

void Worker::expand(StateId state) {
  stepper_.enter(survey_.states[state]);
  if (survey_.goals.graph) distinct_situations_.clear();
  changed_visibly_ = false;
  std::uint32_t ordinal = 0;
  for (Stepper::Result result{}; (result = stepper_.next_situation()) != Stepper::Result::Exhausted;
       ++ordinal) {
    if (result == Stepper::Result::Failed) {
      harvest_->finding = {{state, Ending::InSituation, stepper_.answers()}, stepper_.failure()};
      return;
    }
    take_steps(state);
    if (harvest_->finding) return;
    if (survey_.goals.graph) record_situation({state, ordinal});
  }
  if (ordinal == 0) {
    ++harvest_->excluded_states;
    return;
  }
  const bool is_prelude = stepper_.is_prelude();
  harvest_->has_changed |= changed_visibly_ && !is_prelude;
  if (survey_.goals.coverage) return;
  if (!changed_visibly_)
    harvest_->finding = standstills_.find_deadlock(state, survey_.states[state]);
  // A change may lead to a state that the assumptions exclude.
  const bool may_stand_still = !changed_visibly_ || (stepper_.has_assumptions() && !is_prelude);
  if (survey_.goals.standstills && may_stand_still && !harvest_->finding) {
    harvest_->finding = standstills_.find_standstill(state, survey_.states[state]);
  }
}

bool Worker::try_all_steps(StateId state) {
  const std::optional<DirectStep::Successors> successors = stepper_.all_steps();
  if (!successors) return false;
  harvest_->transitions += successors->count;
  changed_visibly_ |= successors->changed_visibly;
  const Rows& states = successors->states;
  if (survey_.goals.graph) {
    for (std::size_t index = 0, count = states.size(); index < count; ++index) {
      targets_.push_back(add_successor(states[index], state));
    }
  } else {
    if (!recent_.has_room_for(states)) add_sifted_successors();
    recent_.add(states, state);
  }
  if ((unspent_transitions_ += successors->count) >= kTransitionsPerBeat) watch_limits();
  return true;
}

void Worker::add_sifted_successors() {
  const auto [states, parents] = recent_.sift();
  for (std::size_t index = 0; index < parents.size(); ++index) {
    add_successor(states[index], parents[index]);
  }
}

void Worker::take_steps(StateId state) {
  if (!survey_.goals.coverage && !reducer_ && try_all_steps(state)) return;
  if (!recent_.is_empty()) add_sifted_successors();
  for (Stepper::Result result{}; (result = stepper_.next_step()) != Stepper::Result::Exhausted;) {
    if (++unspent_transitions_ == kTransitionsPerBeat) watch_limits();
    if (survey_.goals.coverage) note_coverage(state, result);
    if (result == Stepper::Result::Found) [[likely]] {
      note_successor(state);
    } else if (survey_.goals.coverage) {
      ++harvest_->failed_steps;
    } else {
      harvest_->finding = {{state, Ending::InStep, stepper_.answers()}, stepper_.failure()};
      return;
    }
  }
}

// One state can have more steps than anyone can wait for, so the limits are watched within it.
void Worker::watch_limits() {
  budget_.spend_transitions(std::exchange(unspent_transitions_, 0));
  budget_.admit_states(harvest_->successors.size());
  budget_.beat();
}

inline StateId Worker::add_successor(Bits successor, StateId parent) {
  const StateId target = harvest_->successors.insert(successor);
  if (target == harvest_->parents.size()) harvest_->parents.push_back(parent);
  return target;
}

inline void Worker::note_successor(StateId parent) {
  ++harvest_->transitions;
  const StateId target = add_successor(successor(), parent);
  changed_visibly_ |= stepper_.changed_visibly() || (reducer_ && reducer_->changed_visibly());
  if (!survey_.goals.graph) return;
  if (survey_.goals.attendance) {
    roll_call_.note_step(stepper_, target);
  } else if (targets_.empty() || targets_.back() != target) {
    targets_.push_back(target);
  }
}

void Worker::record_situation(Harvest::Situation situation) {
  sort_and_deduplicate(targets_);
  for (const RollCall::Step& step : roll_call_.take_steps()) {
    targets_.push_back(step.target);
    attendances_.push_back(step.number);
  }
  const Bits label = stepper_.label();
  signature_.assign(label.begin(), label.end());
  for (const StateId target : targets_) signature_.push_back(std::uint64_t{target} + 1);
  for (const AttendanceId number : attendances_) signature_.push_back(std::uint64_t{number} + 1);
  if (const std::size_t known = distinct_situations_.size();
      distinct_situations_.insert(signature_) == known) {
    harvest_->situations.push_back(situation);
    harvest_->labels.insert(harvest_->labels.end(), label.begin(), label.end());
    for (const StateId target : targets_) harvest_->steps.add_edge(target);
    harvest_->steps.end_vertex();
    harvest_->attendances.insert(harvest_->attendances.end(), attendances_.begin(),
                                 attendances_.end());
  }
  targets_.clear();
  attendances_.clear();
}

void Worker::note_coverage(StateId state, Stepper::Result result) {
  Buffer<std::uint64_t>& counts = stepper_.engine().machine().coverage;
  std::erase_if(unreached_, [&](std::uint32_t point) {
    if (std::exchange(counts[point], 0) == 0 || result != Stepper::Result::Found) return false;
    harvest_->reached_points.emplace_back(point, Spot{state, Ending::InStep, stepper_.answers()});
    return true;
  });
}

}  // namespace asmc::rt::verify
