#include "tools/verify/refinement/scout.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace asmc::rt::verify::refinement {
namespace {

constexpr std::uint64_t kStepsBetweenBeats = 1024;

[[noreturn]] void fail_to_find() {
  throw std::logic_error("a step of the search could not be repeated; this is a bug in asmc");
}

}  // namespace

Scout::Scout(Brief& brief)
    : brief_(brief),
      stepper_(brief.subject, brief.journal),
      standstills_(brief.subject, stepper_, brief.budget),
      roll_call_(brief.roster) {}

Stepper& Scout::stepper() {
  if (brief_.specification && !observed_) {
    stepper_.observe(*brief_.specification);
    const Focus& focus = brief_.focus;
    Engine& engine = stepper_.engine();
    observed_.emplace(engine, focus.observed, Lens::Inputs::Refused, brief_.vocabulary);
    if (!focus.inputs.empty()) {
      inputs_.emplace(engine, focus.inputs, Lens::Inputs::Read, brief_.vocabulary);
    }
    if (focus.interest) {
      interest_.emplace(engine, std::span(&*focus.interest, 1), Lens::Inputs::Refused,
                        brief_.vocabulary);
    }
  }
  return stepper_;
}

void Scout::enter(StateId state, Bits bits) {
  stepper().enter(bits);
  state_ = state;
  observation_.reset();
  may_observation_vary_ = brief_.has_open_values;
}

bool Scout::next_situation() {
  const Stepper::Result result = stepper_.next_situation();
  if (result == Stepper::Result::Failed) {
    throw Finding{{state_, Ending::InSituation, stepper_.answers()}, stepper_.failure()};
  }
  if (may_observation_vary_) observation_.reset();
  return result == Stepper::Result::Found;
}

bool Scout::next_step() {
  const Stepper::Result result = stepper_.next_step();
  if (result == Stepper::Result::Failed) {
    throw Finding{{state_, Ending::InStep, stepper_.answers()}, stepper_.failure()};
  }
  return result == Stepper::Result::Found;
}

template <class Read>
ObservationId Scout::reading(const Read& read) try {
  return read();
} catch (const Failure& failure) {
  throw Finding{{state_, Ending::InSituation, stepper_.answers()}, failure};
}

ObservationId Scout::observation() {
  if (!observation_) {
    observation_ = reading(
        [&] { return interest_ && !interest_->holds() ? kNoInterest : observed_->observe(); });
  }
  return *observation_;
}

// The atoms have fixed these inputs, so only a choice can be a new question.
ObservationId Scout::compared_inputs() {
  const std::size_t asked = stepper_.answers().size();
  const ObservationId values = reading([&] { return inputs_->observe(); });
  if (stepper_.answers().size() != asked) {
    throw Refusal(kNoSite, std::string("a function of ") + brief_.subject.model.info->name +
                               " that --same-input names makes a choice");
  }
  stepper_.engine().machine().forget_inputs();
  return values;
}

Circumstances Scout::circumstances() {
  Circumstances result{observation()};
  result.stands_still = brief_.has_ticking_clock && !stepper_.has_ticked();
  if (inputs_) result.inputs = compared_inputs();
  const Specification& specification = *brief_.specification;
  std::vector<bool> label;
  const auto note = [&](Formula formula) {
    label.push_back(specification.holds(formula, stepper_.label()));
  };
  std::ranges::for_each(specification.justice, note);
  for (const auto& [request, response] : specification.compassion) {
    note(request);
    note(response);
  }
  if (!label.empty()) result.label = brief_.labels.number_of(label);
  return result;
}

void Scout::look(StateId state, Bits bits, std::vector<ObservationId>& observations) {
  brief_.budget.beat();
  enter(state, bits);
  distinct_situations_.clear();
  while (next_situation()) {
    if (!brief_.has_open_values) return observations.push_back(observation());
    targets_.clear();
    attendances_.clear();
    if (is_new_situation({observation()})) observations.push_back(observation());
    brief_.budget.admit_states(distinct_situations_.size());
    brief_.budget.beat();
  }
}

void Scout::expand(StateId state, Bits bits, std::optional<ObservationId> observation,
                   Expansion& expansion) {
  enter(state, bits);
  observation_ = observation;
  may_observation_vary_ = !observation;
  distinct_situations_.clear();
  bool changes_visibly = false;
  while (next_situation()) {
    const Circumstances now = circumstances();
    changes_visibly = take_steps(expansion) || changes_visibly;
    if (!is_new_situation(now)) continue;
    expansion.situations.push_back({state, now});
    for (const StateId target : targets_) expansion.steps.add_edge(target);
    expansion.steps.end_vertex();
    expansion.attendances.insert(expansion.attendances.end(), attendances_.begin(),
                                 attendances_.end());
  }
  brief_.budget.spend_transitions(std::exchange(unspent_transitions_, 0));
  if (changes_visibly) return;
  if (const std::optional<Finding> deadlock = standstills_.find_deadlock(state, bits)) {
    throw Finding(*deadlock);
  }
}

bool Scout::take_steps(Expansion& expansion) {
  targets_.clear();
  attendances_.clear();
  bool changes_visibly = false;
  while (next_step()) {
    if (++unspent_transitions_ == kStepsBetweenBeats) {
      brief_.budget.spend_transitions(std::exchange(unspent_transitions_, 0));
      brief_.budget.admit_states(expansion.successors.size());
      brief_.budget.beat();
    }
    changes_visibly = changes_visibly || stepper_.changed_visibly();
    const StateId target = expansion.successors.insert(stepper_.successor());
    expansion.parents.resize(expansion.successors.size(), state_);
    if (brief_.takes_attendance) {
      roll_call_.note_step(stepper_, target);
    } else if (targets_.empty() || targets_.back() != target) {
      targets_.push_back(target);
    }
  }
  std::ranges::sort(targets_);
  targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
  for (const RollCall::Step& step : roll_call_.take_steps()) {
    targets_.push_back(step.target);
    attendances_.push_back(step.number);
  }
  return changes_visibly;
}

bool Scout::is_new_situation(const Circumstances& circumstances) {
  signature_ = {circumstances.observation, circumstances.inputs, circumstances.label,
                circumstances.stands_still ? 1U : 0U};
  for (const StateId target : targets_) signature_.push_back(std::uint64_t{target} + 1);
  for (const AttendanceId number : attendances_) signature_.push_back(std::uint64_t{number} + 1);
  const std::size_t known = distinct_situations_.size();
  return distinct_situations_.insert(signature_) == known;
}

Answers Scout::find_situation(StateId state, Bits bits, ObservationId observation) {
  for (enter(state, bits); next_situation();) {
    if (this->observation() == observation) return stepper_.answers();
  }
  fail_to_find();
}

Answers Scout::find_step(StateId state, Bits from, Bits to,
                         std::optional<Circumstances> circumstances,
                         std::optional<AttendanceId> attendance) {
  for (enter(state, from); next_situation();) {
    if (circumstances && this->circumstances() != *circumstances) continue;
    while (next_step()) {
      if (!same_bits(stepper_.successor(), to)) continue;
      if (!attendance || roll_call_.number_of(stepper_) == *attendance) return stepper_.answers();
    }
  }
  fail_to_find();
}

}  // namespace asmc::rt::verify::refinement
