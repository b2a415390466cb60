#include "tools/verify/review/exploration.h"

#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

namespace asmc::rt::review {
namespace {

using verify::StateId;
using Result = verify::Stepper::Result;

constexpr std::uint64_t kStepsBetweenBeats = 256;

}  // namespace

void Exploration::run() {
  try {
    find_initial_states();
    if (failure_at_start_) return;
    explore();
    for (StateId state = 0; state < starts_.size(); ++state) {
      stepper_->enter(states_[state]);
      notebook_->note_initial_values();
    }
  } catch (const verify::LimitReached& limit) {
    limit_ = limit;
  } catch (const std::bad_alloc&) {
    limit_ = {verify::kOutOfMemory};
  }
}

void Exploration::find_initial_states() {
  Trail trail;
  do {
    budget_.beat();
    verify::Rig rig(subject_);
    rig.enumerator.situations() = std::move(trail);
    if (rig.initialize() == Outcome::Failed) {
      failure_at_start_ = rig.engine.failure();
      return;
    }
    trail = std::move(rig.enumerator.situations());
    if (!stepper_) stepper_.emplace(subject_, journal_);
    const StateId state = states_.insert(stepper_->pack_initial(rig.engine));
    if (state < starts_.size()) continue;
    parents_.push_back(state);
    starts_.push_back(rig.enumerator.answers());
    budget_.admit_states(states_.size());
  } while (trail.advance());
}

void Exploration::explore() {
  stepper_->enter(states_[0]);
  stepper_->observe(specification_.emplace(verify::specify(stepper_->engine(), {})));
  notebook_.emplace(stepper_->engine(), probes_);
  std::size_t level_end = states_.size();
  for (StateId state = 0; state < states_.size(); ++state) {
    if (state == level_end) {
      level_end = states_.size();
      budget_.admit_depth(depth_ + 1);
      ++depth_;
    }
    expand(state);
  }
}

void Exploration::expand(StateId state) {
  stepper_->enter(states_[state]);
  const bool is_prelude = stepper_->is_prelude();
  notebook_->set_prelude(is_prelude);
  if (is_prelude) ++uncounted_states_;
  bool is_admitted = false;
  for (Result result{}; (result = stepper_->next_situation()) != Result::Exhausted;) {
    is_admitted = true;
    if (result == Result::Found) {
      take_steps(state);
      continue;
    }
    const Failure& failure = stepper_->failure();
    (failure.is_violation() ? has_violation_ : has_failed_) = true;
    notebook_->note_failure(failure, {state, verify::Ending::InSituation, stepper_->answers()});
  }
  if (!is_admitted) ++uncounted_states_;
}

void Exploration::take_steps(StateId state) {
  for (Result result{}; (result = stepper_->next_step()) != Result::Exhausted;) {
    const Failure* failure = result == Result::Failed ? &stepper_->failure() : nullptr;
    if (failure != nullptr) (failure->is_violation() ? has_violation_ : has_failed_) = true;
    notebook_->end_step(state, stepper_->answers(), failure);
    if (failure == nullptr) add_successor(state);
    budget_.spend_transitions(1);
    if (++attempts_ % kStepsBetweenBeats != 0) continue;
    budget_.report(states(), depth_);
    budget_.beat();
  }
}

void Exploration::add_successor(StateId parent) {
  ++transitions_;
  if (states_.insert(stepper_->successor()) < parents_.size()) return;
  parents_.push_back(parent);
  budget_.admit_states(states());
}

std::size_t Exploration::length_of(const verify::Spot& spot) const {
  std::size_t steps = spot.ending == verify::Ending::InStep ? 1 : 0;
  for (StateId state = spot.state; parents_[state] != state; state = parents_[state]) ++steps;
  return steps;
}

verify::Answers Exploration::step_between(StateId from, StateId to) {
  stepper_->enter(states_[from]);
  for (Result situation{}; (situation = stepper_->next_situation()) != Result::Exhausted;) {
    if (situation == Result::Failed) continue;
    for (Result step{}; (step = stepper_->next_step()) != Result::Exhausted;) {
      if (step == Result::Found && verify::same_bits(stepper_->successor(), states_[to])) {
        return stepper_->answers();
      }
    }
  }
  throw std::logic_error("a step of the review could not be repeated; this is a bug in asmc");
}

verify::Itinerary Exploration::route_to(const verify::Spot& spot) {
  verify::Itinerary itinerary;
  StateId state = spot.state;
  for (; parents_[state] != state; state = parents_[state]) {
    itinerary.steps.push_back(step_between(parents_[state], state));
  }
  itinerary.start = starts_[state];
  std::ranges::reverse(itinerary.steps);
  if (spot.ending == verify::Ending::InStep) {
    itinerary.steps.push_back(spot.answers);
  } else {
    itinerary.last_situation = spot.answers;
  }
  return itinerary;
}

}  // namespace asmc::rt::review
