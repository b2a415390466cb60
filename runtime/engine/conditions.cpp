// Checking invariants and a scenario's conditions.
#include <asmc/engine.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/machine/step_start.h"

namespace asmc::rt {

void EngineParts::invariants(Engine& engine) {
  std::vector<const ConditionInfo*> all;
  for (const ConditionInfo& invariant : engine.model().invariants) all.push_back(&invariant);
  engine.set_invariants(all);
}

void Engine::set_invariants(const std::vector<const ConditionInfo*>& invariants) {
  check_invariants_ = &Engine::check_invariants;
  keeps_invariants_ = [](Environment& engine) {
    return static_cast<Engine&>(engine).keeps_invariants();
  };
  state_invariants_.clear();
  input_invariants_.clear();
  for (const ConditionInfo* invariant : invariants) {
    (invariant->reads_inputs ? input_invariants_ : state_invariants_).push_back(invariant);
  }
  const auto address = [](const ConditionInfo& invariant) { return &invariant; };
  machine_->checks_all_invariants =
      std::ranges::equal(model().invariants, state_invariants_, {}, address);
}

// CoreASM's initial state is made by its first step, so nothing is claimed of the state before.
bool Engine::is_initialized() const { return steps_ > 0 || model().dialect != Dialect::CoreAsm; }

Outcome Engine::check_state() {
  if (!is_initialized() || state_invariants_.empty()) return Outcome::Done;
  return (this->*check_invariants_)(Checked::State);
}

Outcome Engine::check(const ConditionInfo& condition, FailureKind kind) {
  return guarded([&] {
    if (std::optional<Failure> failure = violation(condition, kind)) {
      return give_up(std::move(*failure));
    }
    machine_->finish_step();
    return Outcome::Done;
  });
}

[[gnu::flatten]] bool Engine::keeps_invariants() {
  Move* const mover = std::exchange(machine_->mover, nullptr);
  for (const ConditionInfo* invariant : state_invariants_) {
    if (std::optional<Failure> failure = violation(*invariant, FailureKind::Invariant))
        [[unlikely]] {
      note_violation(std::move(*failure));
      return false;
    }
  }
  machine_->mover = mover;
  return true;
}

[[gnu::noinline]] void Engine::note_violation(Failure&& failure) {
  violation_ = std::move(failure);
}

Outcome Engine::check_step() {
  if (check_invariants_ != nullptr && (this->*check_invariants_)(Checked::Step) != Outcome::Done) {
    return Outcome::Failed;
  }
  if (awaits_first_inputs()) (this->*ask_for_first_inputs_)();
  return Outcome::Done;
}

Outcome Engine::check_invariants(Checked checked) {
  if (checked == Checked::State) {
    for (const ConditionInfo* invariant : state_invariants_) {
      if (check(*invariant, FailureKind::Invariant) == Outcome::Failed) return Outcome::Failed;
    }
    return Outcome::Done;
  }
  std::optional<Failure> failure = std::exchange(violation_, std::nullopt);
  if (!input_invariants_.empty() && is_initialized()) {
    const StepStart start(machine_->updates);
    failure = first_violation(input_invariants_);
  }
  if (!failure) failure = first_violation(state_invariants_);
  return failure ? give_up(std::move(*failure)) : Outcome::Done;
}

std::optional<Failure> Engine::first_violation(
    const std::vector<const ConditionInfo*>& invariants) {
  for (const ConditionInfo* invariant : invariants) {
    if (auto failure = violation(*invariant, FailureKind::Invariant)) return failure;
  }
  return std::nullopt;
}

std::optional<Failure> Engine::violation(const ConditionInfo& condition, FailureKind kind) {
  Value verdict;
  try {
    verdict = machine_->call(condition.holds, {});
  } catch (const Fault& fault) {
    return explain_violation(condition, kind, fault);
  }
  if (verdict.is_true()) [[likely]] {
    return std::nullopt;
  }
  return explain_violation(condition, kind, verdict);
}

}  // namespace asmc::rt
