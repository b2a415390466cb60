// Says why a step fails: whose updates clash, which condition is false, or who waits for ever.
#include <asmc/engine.h>
#include <asmc/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/scheduler.h"
#include "runtime/engine/supervisor.h"
#include "runtime/values/texts.h"

namespace asmc::rt {
namespace {

const Move& owner_of(const Clash::Side& side, const std::vector<Move>& moves) {
  return *std::partition_point(moves.begin(), moves.end() - 1,
                               [&](const Move& move) { return move.end <= side.position; });
}

std::string title_of(const ConditionInfo& condition, FailureKind kind) {
  const std::string noun = kind == FailureKind::Check ? "check" : "invariant";
  return *condition.name == '\0' ? noun : noun + " " + condition.name;
}

}  // namespace

bool Engine::prepare_retry() {
  if (std::optional<Failure> failure = judge_clash()) {
    give_up(std::move(*failure));
    return false;
  }
  machine_->abandon_step();
  scheduler_->narrow(moves_);
  return true;
}

// Gives none if fewer agents should try again.
std::optional<Failure> Engine::judge_clash() {
  Clash clash;
  std::uint32_t begin = 0;
  for (Move& move : moves_) {
    if (supervisor_ && !supervisor_->has_moved(move)) move.end = begin;
    if (machine_->updates.log.find_clash(std::exchange(begin, move.end), move.end, clash)) {
      machine_->mover = &move;
      return failure_of({.clash = clash}, model());
    }
  }
  if (!machine_->updates.log.find_clash(0, moves_.back().end, clash)) {
    machine_->updates.apply({});  // It knows what else is wrong, and throws.
  }
  const bool is_plain =
      clash.first.kind == UpdateKind::Assign && clash.second.kind == UpdateKind::Assign;
  if (is_plain && retries_) return std::nullopt;

  Failure failure = failure_of({.clash = clash}, model());
  if (is_plain) failure.kind = FailureKind::Contention;
  failure.agent = brief(owner_of(clash.first, moves_).agent, model());
  failure.notes.push_back({{},
                           joined({"the other update is by agent ",
                                   brief(owner_of(clash.second, moves_).agent, model())})});
  return failure;
}

Outcome Engine::conclude(Until until) {
  Failure failure;
  const Outcome verdict = supervisor_->verdict(failure);
  if (verdict == Outcome::Failed) return give_up(std::move(failure));
  return verdict == Outcome::Reached && until != Until::Stable ? Outcome::Done : verdict;
}

Failure Engine::explain_violation(const ConditionInfo& condition, FailureKind kind,
                                  const Fault& fault) {
  Failure failure = failure_of(fault, model());
  failure.notes.push_back(
      {position_of(condition.site, model()), "while evaluating this " + title_of(condition, kind)});
  return failure;
}

Failure Engine::explain_violation(const ConditionInfo& condition, FailureKind kind,
                                  const Value& verdict) {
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
