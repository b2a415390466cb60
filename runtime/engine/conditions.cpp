// Checking invariants and a scenario's conditions.
#include <asmc/collections.h>
#include <asmc/engine.h>
#include <asmc/format.h>

#include <string>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/machine/step_start.h"

namespace asmc::rt {
namespace {

std::string title_of(const ConditionInfo& condition, FailureKind kind) {
  const std::string noun = kind == FailureKind::Check ? "check" : "invariant";
  return *condition.name == '\0' ? noun : noun + " " + condition.name;
}

}  // namespace

void Engine::set_invariants(const std::vector<const ConditionInfo*>& invariants) {
  state_invariants_.clear();
  input_invariants_.clear();
  for (const ConditionInfo* invariant : invariants) {
    (invariant->reads_inputs ? input_invariants_ : state_invariants_).push_back(invariant);
  }
}

// CoreASM's initial state is made by its first step, so nothing is claimed of the state before.
bool Engine::is_initialized() const { return steps_ > 0 || model().dialect != Dialect::CoreAsm; }

Outcome Engine::check_state() {
  if (!is_initialized()) return Outcome::Done;
  for (const ConditionInfo* invariant : state_invariants_) {
    if (check(*invariant, FailureKind::Invariant) == Outcome::Failed) return Outcome::Failed;
  }
  return Outcome::Done;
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

Outcome Engine::check_step() {
  std::optional<Failure> failure;
  if (!input_invariants_.empty() && is_initialized()) {
    const StepStart start(machine_->updates);
    failure = first_violation(input_invariants_);
  }
  if (!failure) failure = first_violation(state_invariants_);
  if (failure) return give_up(std::move(*failure));
  if (awaits_first_inputs()) ask_for_first_inputs();
  return Outcome::Done;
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
    Failure failure = failure_of(fault, model());
    failure.notes.push_back({position_of(condition.site, model()),
                             "while evaluating this " + title_of(condition, kind)});
    return failure;
  }
  if (verdict.is_true()) [[likely]] {
    return std::nullopt;
  }
  const std::string finding =
      verdict.word() == kFalse ? " does not hold: " : " is " + brief(verdict, model()) + ": ";
  Failure failure{.kind = kind,
                  .position = position_of(condition.site, model()),
                  .message = title_of(condition, kind) + finding + condition.text};
  add_witnesses(condition, failure);
  return failure;
}

void Engine::add_witnesses(const ConditionInfo& condition, Failure& failure) {
  const Raised peeking(peeking_);
  for (const WitnessInfo& witness : condition.witnesses) {
    try {
      const Value found = machine_->call(witness.value, {});
      const bool brings_text = *witness.text == '\0';
      std::string text(brings_text ? string_view_of(items(found)[0]) : witness.text);
      std::string value = brief(brings_text ? items(found)[1] : found, model());
      failure.notes.push_back({{}, std::string(text).append(" = ").append(value)});
      failure.evidence.push_back({std::move(text), std::move(value)});
    } catch (const Fault&) {
      continue;  // The condition was decided without this part.
    }
  }
}

}  // namespace asmc::rt
