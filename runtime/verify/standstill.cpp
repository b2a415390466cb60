#include "runtime/verify/standstill.h"

namespace asmc::rt::verify {

bool idles_into_deadlock(Engine& engine) {
  // Every agent must be seen to go round all its hidden positions.
  const std::size_t patience = 256 * engine.active_agents();
  engine.set_choice_source(nullptr);
  engine.seed(0);
  for (std::size_t step = 0; step < patience; ++step) {
    if (engine.attempt() != Outcome::Done) return false;
    const Updates& updates = engine.machine().updates;
    if (updates.activity() == Activity::Changed || !updates.is_silent()) {
      engine.abandon();
      return false;
    }
    const Outcome outcome = engine.commit();
    if (outcome != Outcome::Done) {
      return outcome == Outcome::Failed && engine.failure().kind == FailureKind::Deadlock;
    }
  }
  return false;
}

std::optional<Finding> Standstills::find_deadlock(StateId state, Bits bits) {
  if (subject_.model.info->services == kNone) return std::nullopt;
  if (!probe_) probe_.emplace(subject_);
  stepper_.enter(bits);
  if (!probe_->engine.restore(stepper_.engine().save())) return std::nullopt;
  probe_->enumerator.begin_replay({});
  if (!idles_into_deadlock(probe_->engine)) return std::nullopt;
  return Finding{{state, Ending::InIdling}, probe_->engine.failure()};
}

std::optional<Finding> Standstills::find_standstill(StateId state, Bits bits) {
  StateTable seen;
  seen.insert(bits);
  for (StateId next = 0; next < seen.size(); ++next) {
    budget_.admit_states(seen.size());
    budget_.beat();
    stepper_.enter(seen[next]);
    // A failure is the search's to find, when it comes to this state.
    for (Stepper::Result result{};
         (result = stepper_.next_situation()) != Stepper::Result::Exhausted;) {
      if (result == Stepper::Result::Failed) return std::nullopt;
      while ((result = stepper_.next_step()) != Stepper::Result::Exhausted) {
        if (result == Stepper::Result::Failed || stepper_.changed_visibly()) return std::nullopt;
        seen.insert(stepper_.successor());
      }
    }
  }
  return Finding{
      {state}, {.kind = FailureKind::Deadlock, .message = "deadlock: nothing can change any more"}};
}

}  // namespace asmc::rt::verify
