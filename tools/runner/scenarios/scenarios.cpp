// The mode `test`: plays each scenario on a machine of its own.
#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>
#include <vector>

#include "tools/runner/formats/text.h"
#include "tools/runner/modes/run.h"
#include "tools/runner/scenarios/scenario_player.h"
#include "tools/runner/scenarios/scenario_view.h"
#include "tools/runner/scenarios/test_log.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

void record(const std::vector<Failure>& failures, TestCase& test) {
  test.verdict = failures.empty()                  ? Verdict::Passed
                 : failures.front().is_violation() ? Verdict::Failed
                                                   : Verdict::Error;
  test.message = failures.empty() ? "" : failures.front().message;
  for (const Failure& failure : failures) test.details += describe(failure);
}

class TestMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    add_engine_flags(flags, options_);
    add_watching_flags(flags, options_);
    flags.add_text("--junit", "FILE", "write the results as JUnit XML", junit_);
    flags.add_number("--max-steps", "steps of one `step until` (" + grouped(step_limit_) + ")",
                     step_limit_, 1);
    add_limit_flags(flags, options_);
    // For `asmc test`, which then writes the JUnit file and the coverage of all its binaries.
    flags.add_text("--log", "FILE", "", log_);
  }

  Status run(const Program& program) override {
    const ModelInfo& model = *program.model.info;
    if (model.scenarios.empty()) throw UsageError("no scenario was compiled in; use `asmc test`");
    for (const ScenarioInfo& scenario : model.scenarios) {
      cases_.push_back({model.name, scenario.name, scenario.path});
    }
    log(log_of_plan(cases_));
    if (!log_.empty()) end_with_parent();
    if (!junit_.empty()) write_provisional_junit(junit_, cases_);
    if (!options_.trace.empty() && cases_.size() > 1) {
      throw UsageError("a trace holds one run, so --trace takes one scenario");
    }
    if (options_.coverage) coverage_ = Coverage::of(model);
    const Status status = play_all(Setting(program, options_, Passes::Many));
    if (options_.coverage && log_.empty()) program.console.out().write(coverage_.report());
    if (!junit_.empty()) write_junit(junit_, cases_);
    program.console.flush();
    if (status != Status::Interrupted) log(log_of_end(coverage_));
    return status;
  }

 private:
  void log(std::string_view bytes) const {
    if (!log_.empty()) append_to_file(log_, bytes);
  }

  Status play_all(const Setting& setting) {
    catch_interrupts();
    Status status = Status::Success;
    for (std::size_t index = 0; index < cases_.size(); ++index) {
      const ScenarioInfo& scenario = setting.program.model.info->scenarios[index];
      try {
        status = std::max(status, play(setting, scenario, cases_[index]));
      } catch (const Interruption&) {
        setting.program.console.tell(std::string("interrupted in ") + scenario.name + " (" +
                                     scenario.path + ")\n");
        return Status::Interrupted;
      }
      log(log_of_result(cases_[index]));
    }
    return status;
  }

  Status play(const Setting& setting, const ScenarioInfo& scenario, TestCase& test) {
    const auto start = std::chrono::steady_clock::now();
    Console& console = setting.program.console;
    Session session(setting, Voice::Aloud);
    Engine& engine = session.engine();
    ScenarioView view(session, options_, console);
    CommandWatcher watcher;
    if (view.follows_steps()) watcher = std::bind_front(&ScenarioView::before, &view);
    std::vector<Failure> failures = play_scenario(engine, scenario, step_limit_, watcher);
    test.milliseconds = static_cast<std::uint64_t>((std::chrono::steady_clock::now() - start) /
                                                   std::chrono::milliseconds(1));
    coverage_.add(engine.machine());
    view.finish(failures);
    for (Failure& failure : failures)
      failure = with_names(std::move(failure), session.instance_names());
    if (!failures.empty() && engine.has_chosen()) {
      failures.back().notes.push_back(
          {{},
           "choices were made; --seed " + std::to_string(setting.seed) + " makes the same again"});
    }
    record(failures, test);
    Status status = Status::Success;
    for (const Failure& failure : failures) {
      console.report(failure);
      status = std::max(status, status_of(failure));
    }
    const std::string line = std::string(failures.empty() ? "passed: " : "FAILED: ") +
                             scenario.name + " (" + scenario.path + ", " +
                             counted(engine.steps(), "step") + ")\n";
    if (options_.trace == kStandardStream) {
      console.tell(line);
    } else {
      console.out().write(line);
    }
    console.flush();
    return status;
  }

  RunOptions options_;
  std::string junit_;
  std::string log_;
  std::uint64_t step_limit_ = 1'000'000;
  std::vector<TestCase> cases_;
  Coverage coverage_;
};

}  // namespace

std::unique_ptr<Mode> test_mode() { return std::make_unique<TestMode>(); }

}  // namespace asmc::rt
