#include "tools/verify/routes.h"

#include <algorithm>
#include <stdexcept>

namespace asmc::rt::verify {
namespace {

[[noreturn]] void fail_to_repeat() {
  throw std::logic_error("a step of the search could not be repeated; this is a bug in asmc");
}

Stepper& enter(Search& search, Harvest::Situation situation) {
  Stepper& stepper = search.stepper();
  stepper.enter(search.space().states[situation.state]);
  for (std::uint32_t ordinal = 0; ordinal <= situation.ordinal; ++ordinal) {
    if (stepper.next_situation() == Stepper::Result::Exhausted) fail_to_repeat();
    // Which situations there are shows only as their steps ask for inputs.
    while (ordinal < situation.ordinal && stepper.next_step() != Stepper::Result::Exhausted) {
    }
  }
  return stepper;
}

/// Among the remaining steps of the stepper's situation.
bool advance_to(Search& search, Bits target) {
  Stepper& stepper = search.stepper();
  for (Stepper::Result result{}; (result = stepper.next_step()) != Stepper::Result::Exhausted;) {
    if (result == Stepper::Result::Found && same_bits(search.successor(), target)) return true;
  }
  return false;
}

/// To the step that the run takes from one of its situations. In a fair loop, it matters who moves.
bool advance_along(Search& search, const Run& run, std::size_t index, Bits target) {
  const StateSpace& space = search.space();
  Stepper& stepper = search.stepper();
  if (!space.goals.attendance || !run.loop || index < *run.loop) return advance_to(search, target);
  const std::size_t edge =
      space.kripke.steps.first_edge(run.situations[index]) + run.loop_steps[index - *run.loop];
  while (advance_to(search, target)) {
    if (search.roll_call().number_of(stepper) == space.attendances[edge]) return true;
  }
  return false;
}

Answers step_between(Search& search, StateId from, StateId to) {
  Stepper& stepper = enter(search, {from, 0});
  while (!advance_to(search, search.space().states[to])) {
    if (stepper.next_situation() == Stepper::Result::Exhausted) fail_to_repeat();
  }
  return stepper.answers();
}

}  // namespace

Itinerary route_to(Search& search, const Spot& spot) {
  if (spot.state == StateTable::kAbsent) return {.start = spot.answers};
  const StateSpace& space = search.space();
  Itinerary itinerary{.idles = spot.ending == Ending::InIdling};
  StateId state = spot.state;
  for (; space.parents[state] != state; state = space.parents[state]) {
    itinerary.steps.push_back(step_between(search, space.parents[state], state));
  }
  itinerary.start = space.starts[state];
  std::ranges::reverse(itinerary.steps);
  if (spot.ending == Ending::InStep) itinerary.steps.push_back(spot.answers);
  if (spot.ending == Ending::InSituation || itinerary.idles)
    itinerary.last_situation = spot.answers;
  return itinerary;
}

Itinerary route_to(Search& search, Harvest::Situation situation) {
  return route_to(search,
                  {situation.state, Ending::InSituation, enter(search, situation).answers()});
}

Itinerary route_along(Search& search, const Run& run) {
  const StateSpace& space = search.space();
  const auto state_at = [&](std::size_t index) {
    return space.kripke.state_of(run.situations[index < run.situations.size() ? index : *run.loop]);
  };
  Itinerary itinerary = route_to(search, Spot{state_at(0)});
  if (run.loop) itinerary.loop = itinerary.steps.size() + *run.loop;
  for (std::size_t index = 0; index < run.situations.size(); ++index) {
    Stepper& stepper = enter(search, {state_at(index), space.ordinals[run.situations[index]]});
    if (!run.loop && index + 1 == run.situations.size()) {
      // A formula may fail at the start because of inputs that only the first step reads.
      itinerary.previews_step = index == 0 && stepper.next_step() == Stepper::Result::Found;
      itinerary.last_situation = stepper.answers();
    } else if (advance_along(search, run, index, space.states[state_at(index + 1)])) {
      itinerary.steps.push_back(stepper.answers());
    } else {
      fail_to_repeat();
    }
  }
  return itinerary;
}

}  // namespace asmc::rt::verify
