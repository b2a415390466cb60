// The mode `test`: plays each scenario on a machine of its own.
#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

#include "runtime/runner/junit.h"
#include "runtime/runner/run.h"
#include "runtime/runner/text.h"
#include "runtime/runner/undef_terms.h"

namespace asmc::rt {
namespace {

class Player {
 public:
  Player(Engine& engine, const ScenarioInfo& scenario, std::uint64_t step_limit)
      : engine_(engine), scenario_(scenario), step_limit_(step_limit) {
    // The inputs that follow a step belong to its new state, so the engine would check too early.
    engine.set_invariants({});
    engine.clock().skips_zero = true;
  }

  /// After a failed check, the others of the same state are still made.
  std::vector<Failure> play() && {
    if (!succeeds(engine_.initialize())) return std::move(failures_);
    const CommandInfo* command = scenario_.commands.begin();
    bool can_go_on = true;
    for (; can_go_on && command != scenario_.commands.begin() + scenario_.setup_commands;
         ++command) {
      can_go_on = perform(*command);
    }
    can_go_on = can_go_on && check_invariants();
    for (bool follows_step = false; can_go_on && command != scenario_.commands.end(); ++command) {
      const bool is_step =
          command->kind == CommandKind::Step || command->kind == CommandKind::StepUntil;
      if (is_step && !failures_.empty()) break;
      // The command after a step sets the inputs of the new state.
      can_go_on =
          perform(*command) && (!std::exchange(follows_step, is_step) || check_invariants());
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
    const auto holds = [&](const ConditionInfo& invariant) {
      return succeeds(engine_.check(invariant, FailureKind::Invariant));
    };
    return std::ranges::all_of(engine_.model().invariants, holds) &&
           std::ranges::all_of(scenario_.invariants, holds);
  }

  Engine& engine_;
  const ScenarioInfo& scenario_;
  std::uint64_t step_limit_;
  std::vector<Failure> failures_;
};

std::string coverage_report(const ModelInfo& model, const std::vector<bool>& reached) {
  std::string text = std::string("coverage of ") + model.name + ": " +
                     std::to_string(std::ranges::count(reached, true)) + " of " +
                     std::to_string(reached.size()) + " rules and branches\n";
  for (std::size_t point = 0; point < reached.size(); ++point) {
    if (reached[point]) continue;
    const CoverageInfo& info = model.coverage[point];
    text += to_string(position_of(info.site, model)) + ": not reached: " + info.description + "\n";
  }
  return text;
}

class TestMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    add_engine_flags(flags, options_);
    flags.add_text("--junit", "FILE", "write the results as JUnit XML", junit_);
    flags.add_switch("--coverage", "list the rules and branches that no scenario reached",
                     lists_coverage_);
    flags.add_number("--max-steps", "steps of one `step until` (" + grouped(step_limit_) + ")",
                     step_limit_, 1);
    add_limit_flags(flags, options_);
  }

  Status run(const Program& program) override {
    const ModelInfo& model = *program.model.info;
    if (model.scenarios.empty()) throw UsageError("no scenario was compiled in; use `asmc test`");
    if (!junit_.empty()) require_replaceable(junit_);
    const Setting setting(program, options_);
    reached_.resize(model.coverage.size());
    Status status = Status::Success;
    std::vector<ScenarioResult> results;
    for (const ScenarioInfo& scenario : model.scenarios) {
      results.push_back(play(setting, scenario));
      for (const Failure& failure : results.back().failures) {
        status = std::max(status, status_of(failure));
      }
    }
    if (lists_coverage_) program.console.out().write(coverage_report(model, reached_));
    if (!junit_.empty()) {
      replace_file(junit_, [&](OutputFile& file) { file.write(junit_report(model, results)); });
    }
    return status;
  }

 private:
  ScenarioResult play(const Setting& setting, const ScenarioInfo& scenario) {
    const auto start = std::chrono::steady_clock::now();
    Session session(setting, Voice::Aloud);
    Engine& engine = session.engine();
    ScenarioResult result{&scenario, Player(engine, scenario, step_limit_).play(), engine.steps()};
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    for (std::uint32_t point = 0; point < reached_.size(); ++point) {
      if (engine.machine().coverage[point] != 0) reached_[point] = true;
    }
    if (!result.failures.empty() && engine.has_chosen()) {
      result.failures.back().notes.push_back(
          {{},
           "choices were made; --seed " + std::to_string(setting.seed) + " makes the same again"});
    }
    Console& console = setting.program.console;
    for (const Failure& failure : result.failures) console.report(failure);
    console.out().write(std::string(result.failures.empty() ? "passed: " : "FAILED: ") +
                        scenario.name + " (" + scenario.path + ", " +
                        counted(result.steps, "step") + ")\n");
    console.flush();
    return result;
  }

  RunOptions options_;
  std::string junit_;
  bool lists_coverage_ = false;
  std::uint64_t step_limit_ = 1'000'000;
  std::vector<bool> reached_;
};

}  // namespace

std::unique_ptr<Mode> test_mode() { return std::make_unique<TestMode>(); }

}  // namespace asmc::rt
