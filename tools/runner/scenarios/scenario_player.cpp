#include "tools/runner/scenarios/scenario_player.h"

#include <algorithm>
#include <utility>

#include "tools/runner/formats/text.h"
#include "tools/runner/messages/undef_terms.h"
#include "tools/runner/status.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

class Player {
 public:
  Player(Engine& engine, const ScenarioInfo& scenario, std::uint64_t step_limit,
         const CommandWatcher& watcher)
      : engine_(engine), scenario_(scenario), step_limit_(step_limit), watcher_(watcher) {
    // The inputs that follow a step belong to its new state, so the engine would check too early.
    engine.set_invariants({});
    engine.clock().skips_zero = true;
  }

  /// After a failed check, the others of the same state are still made.
  std::vector<Failure> play() && {
    if (!succeeds(engine_.initialize())) return std::move(failures_);
    std::uint32_t performed = 0;
    for (const CommandInfo& command : scenario_.commands) {
      if (is_interrupted()) throw Interruption();
      const bool is_step =
          command.kind == CommandKind::Step || command.kind == CommandKind::StepUntil;
      if ((is_step && !failures_.empty()) || !perform(command)) break;
      // A step is always followed by a command that sets the inputs of the new state.
      const bool is_whole = ++performed >= scenario_.setup_commands;
      if (command.kind == CommandKind::Execute && is_whole && !check_invariants()) break;
    }
    return std::move(failures_);
  }

 private:
  bool succeeds(Outcome outcome) {
    if (outcome == Outcome::Failed) failures_.push_back(explained_failure(engine_));
    return outcome != Outcome::Failed;
  }

  /// False if the scenario cannot go on.
  bool perform(const CommandInfo& command) {
    const ConditionInfo& condition = command.condition;
    switch (command.kind) {
      case CommandKind::Execute:
        if (watcher_) watcher_(command);
        return succeeds(engine_.execute(condition.holds)) || blame(command);
      case CommandKind::Check:
        return succeeds(engine_.check(condition, FailureKind::Check)) ||
               failures_.back().is_violation();
      case CommandKind::Step:
        return succeeds(engine_.step()) || blame(command);
      case CommandKind::StepUntil:
        return step_until(command);
    }
    return false;
  }

  bool blame(const CommandInfo& command) {
    failures_.back().notes.push_back(
        {position_of(command.condition.site, engine_.model()), "at this command of the scenario"});
    return false;
  }

  bool step_until(const CommandInfo& command) {
    Outcome outcome = Outcome::Done;
    for (std::uint64_t steps = 0;; ++steps) {
      const std::optional<Value> holds = engine_.evaluate(command.condition.holds);
      if (!holds) return succeeds(Outcome::Failed) || blame(command);
      if (holds->is_true()) return true;
      if (outcome != Outcome::Done && !engine_.clock().was_read) {
        return give_up_on(command, "nothing can change any more");
      }
      if (steps == step_limit_) {
        return give_up_on(command, "it is still waited for after " + counted(steps, "step") +
                                       "; --max-steps raises the limit");
      }
      if (is_interrupted()) throw Interruption();
      outcome = engine_.run(1, Until::Stable);
      if (!succeeds(outcome) || !check_invariants()) return blame(command);
    }
  }

  bool give_up_on(const CommandInfo& command, std::string reason) {
    if (succeeds(engine_.check(command.condition, FailureKind::Check))) return true;
    failures_.back().notes.push_back({{}, std::move(reason)});
    return false;
  }

  bool check_invariants() {
    // CoreASM's first step makes its initial state.
    if (engine_.steps() == 0 && engine_.model().dialect == Dialect::CoreAsm) return true;
    const auto holds = [&](const ConditionInfo& invariant) {
      return succeeds(engine_.check(invariant, FailureKind::Invariant));
    };
    return std::ranges::all_of(engine_.model().invariants, holds) &&
           std::ranges::all_of(scenario_.invariants, holds);
  }

  Engine& engine_;
  const ScenarioInfo& scenario_;
  std::uint64_t step_limit_;
  const CommandWatcher& watcher_;
  std::vector<Failure> failures_;
};

}  // namespace

std::vector<Failure> play_scenario(Engine& engine, const ScenarioInfo& scenario,
                                   std::uint64_t step_limit, const CommandWatcher& watcher) {
  return Player(engine, scenario, step_limit, watcher).play();
}

}  // namespace asmc::rt
