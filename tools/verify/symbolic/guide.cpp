#include "tools/verify/symbolic/guide.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::verify::symbolic {
namespace {

using Result = Stepper::Result;

[[noreturn]] void fail_to_confirm() {
  throw Surrender{"the model does not repeat a run that it has found; this is a bug in asmc"};
}

std::span<const Assignment> all_but_last(const Path& path) {
  return std::span(path.steps).first(path.steps.size() - 1);
}

}  // namespace

Guide::Guide(const Task& task, World& world)
    : world_(world),
      budget_(task.budget),
      stepper_(task.subject, journal_),
      viewer_(task.subject, journal_) {
  Rig rig(task.subject);
  if (rig.initialize() == Outcome::Failed) fail_to_confirm();
  itinerary_.start = rig.enumerator.answers();
  const Bits initial = stepper_.pack_initial(rig.engine);
  state_.assign(initial.begin(), initial.end());
  stepper_.enter(state_);
  if (stepper_.is_prelude()) {
    stepper_.next_situation();
    if (stepper_.next_step() != Result::Found) fail_to_confirm();
    take_step();
  }
  stepper_.observe(*task.space.specification);
}

void Guide::take_step() {
  itinerary_.steps.push_back(stepper_.answers());
  state_.assign(stepper_.successor().begin(), stepper_.successor().end());
}

Result Guide::enter(const Assignment& situation) {
  stepper_.enumerator().dictate_inputs([this, &situation](std::uint32_t function, Items arguments) {
    const Unknown* input = world_.encoding().find(function, arguments);
    return static_cast<std::uint32_t>(input != nullptr ? input->code_in(situation) : 0);
  });
  stepper_.enter(state_);
  for (Result result{}; (result = stepper_.next_situation()) != Result::Exhausted;) {
    if (stepper_.has_ticked() == world_.has_ticked(situation)) return result;
  }
  fail_to_confirm();
}

bool Guide::has_outcome(const Assignment& step) {
  viewer_.enter(stepper_.successor());
  return std::ranges::all_of(world_.encoding().unknowns(), [&](const Unknown& location) {
    return location.role != Unknown::Role::State || location.function == kNone ||
           location.bits.empty() ||
           viewer_.engine().peek(location.function, items_of(location.arguments)) ==
               location.next_value_in(step);
  });
}

void Guide::make_steps(std::span<const Assignment> steps) {
  for (const Assignment& step : steps) {
    if (enter(step) != Result::Found) fail_to_confirm();
    do {
      budget_.beat();
      if (stepper_.next_step() != Result::Found) fail_to_confirm();
    } while (!has_outcome(step));
    take_step();
  }
}

Itinerary Guide::follow(const Path& path) && {
  if (path.loop) itinerary_.loop = itinerary_.steps.size() + *path.loop;
  make_steps(path.steps);
  return std::move(itinerary_);
}

Itinerary Guide::show_situation(const Path& path) && {
  make_steps(all_but_last(path));
  if (enter(path.steps.back()) != Result::Found) fail_to_confirm();
  // A formula may fail at the start because of inputs that only the first step reads.
  if (path.steps.size() == 1 && stepper_.enumerator().fixing() == Fixing::AllInputs) {
    itinerary_.previews_step = stepper_.next_step() == Result::Found;
  }
  itinerary_.last_situation = stepper_.answers();
  return std::move(itinerary_);
}

Itinerary Guide::show_fault(const Path& path, Failure& failure) && {
  make_steps(all_but_last(path));
  if (enter(path.steps.back()) == Result::Failed) {
    itinerary_.last_situation = stepper_.answers();
  } else {
    Result result{};
    while ((result = stepper_.next_step()) == Result::Found) budget_.beat();
    if (result != Result::Failed) fail_to_confirm();
    itinerary_.steps.push_back(stepper_.answers());
  }
  failure = stepper_.failure();
  return std::move(itinerary_);
}

}  // namespace asmc::rt::verify::symbolic
