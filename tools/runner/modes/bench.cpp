// The mode `bench`: times the same run again and again.
#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <limits>
#include <vector>

#include "tools/runner/formats/json.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/modes/profile.h"
#include "tools/runner/modes/run.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

/// For counting updates, and for taking samples.
constexpr double kSurveySeconds = 1;

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Counting slows a run down, so it is done in a run of its own, and only for so long.
struct Survey final : Observer {
  std::uint64_t steps = 0;
  std::uint64_t updates = 0;

  void on_step(Engine& engine) override {
    ++steps;
    for (const UndoRecord& record : engine.machine().updates.undo.records()) {
      if (engine.model().functions[record.storage->function()].role != Role::Hidden) ++updates;
    }
  }
};

struct Measurement {
  std::uint64_t steps = 0;
  Survey survey;
  /// Ascending, one for each run.
  std::vector<double> seconds;
  double start_seconds = std::numeric_limits<double>::infinity();
  std::uint64_t peak_memory = 0;

  double median() const {
    return (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
  }
  double updates() const {
    if (survey.steps == 0) return 0;
    return static_cast<double>(survey.updates) * static_cast<double>(steps) /
           static_cast<double>(survey.steps);
  }
};

std::uint64_t rate(double work, double seconds) {
  return static_cast<std::uint64_t>(work / std::max(seconds, 1e-9));
}

std::string rate_line(const char* label, double work, const Measurement& measured) {
  return label + grouped(rate(work, measured.median())) + "  (from " +
         grouped(rate(work, measured.seconds.back())) + " to " +
         grouped(rate(work, measured.seconds.front())) + ")\n";
}

std::string rate_json(double work, const Measurement& measured) {
  return R"({"median":)" + std::to_string(rate(work, measured.median())) + R"(,"least":)" +
         std::to_string(rate(work, measured.seconds.back())) + R"(,"most":)" +
         std::to_string(rate(work, measured.seconds.front())) + "}";
}

void require_success(Outcome outcome, const Session& session) {
  if (outcome == Outcome::Failed) throw Failure(session.failure());
}

class BenchMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    add_course_flags(flags, options_);
    add_engine_flags(flags, options_);
    flags.add_number("--repeat", "how many runs to time (" + grouped(repeats_) + ")", repeats_, 1);
    flags.add_switch("--json", "write the figures as JSON", as_json_);
    add_limit_flags(flags, options_);
    // Between `asmc bench` and its two builds of the model.
    flags.add("--build-seconds", "SECONDS", "", [this](std::string_view value) {
      build_seconds_ = std::strtod(std::string(value).c_str(), nullptr);
    });
    flags.add_text("--profiled", "PROGRAM", "", profiled_);
    flags.add_switch("--sample", "", samples_only_);
  }

  Status run(const Program& program) override {
    if (build_seconds_) end_with_parent();
    const Setting setting(program, options_, Passes::Many);
    try {
      program.console.out().write(samples_only_ ? sample(setting) : report(setting));
      return Status::Success;
    } catch (const Failure& failure) {
      report_failure(program, failure,
                     program.command_without({"--seed", "--profiled", "--build-seconds"}) +
                         " --seed " + std::to_string(setting.seed));
      return status_of(failure);
    }
  }

 private:
  Until until() const { return options_.until.value_or(Until::Never); }

  void survey(const Setting& setting, Survey& survey) const {
    Session session(setting, Voice::Muted);
    session.engine().add_observer(survey);
    require_success(session.begin(), session);
    const Stopwatch stopwatch;
    require_success(session.advance(session.step_budget(), options_.stop_condition(),
                                    [&] { return stopwatch.seconds() < kSurveySeconds; }),
                    session);
  }

  /// Without `--steps`, a run is as long as the survey was.
  Measurement measure(const Setting& setting) const {
    Measurement measured;
    if (!options_.steps) survey(setting, measured.survey);
    for (std::uint64_t repeat = 0; repeat < repeats_; ++repeat) {
      const Stopwatch from_nothing;
      Session session(setting, Voice::Muted);
      Engine& engine = session.engine();
      require_success(session.begin(), session);
      measured.start_seconds = std::min(measured.start_seconds, from_nothing.seconds());
      const std::uint64_t first = engine.steps();
      const Stopwatch stopwatch;
      require_success(session.advance(options_.steps.value_or(measured.survey.steps), until()),
                      session);
      measured.seconds.push_back(stopwatch.seconds());
      measured.steps = engine.steps() - first;
    }
    std::ranges::sort(measured.seconds);
    measured.peak_memory = peak_memory();
    if (options_.steps) survey(setting, measured.survey);
    return measured;
  }

  std::string sample(const Setting& setting) const {
    Samples samples;
    const Stopwatch stopwatch;
    do {
      Session session(setting, Voice::Muted);
      require_success(session.begin(), session);
      const Sampler sampler(session.engine().machine(), samples);
      require_success(session.advance(session.step_budget(), until()), session);
    } while (stopwatch.seconds() < kSurveySeconds);
    const ModelInfo& model = *setting.program.model.info;
    return as_json_ ? profile_json(model, samples) : profile_table(model, samples);
  }

  std::string profile(const Setting& setting, const Measurement& measured) const {
    if (profiled_.empty()) return as_json_ ? "null" : "";
    std::vector<std::string> command{profiled_, "bench"};
    command.insert(command.end(), setting.program.arguments.begin(),
                   setting.program.arguments.end());
    command.insert(command.end(), {"--sample", "--seed", std::to_string(setting.seed), "--steps",
                                   std::to_string(measured.steps)});
    return output_of(command);
  }

  std::string report(const Setting& setting) const {
    const Measurement measured = measure(setting);
    const std::string rules = profile(setting, measured);
    return as_json_ ? json(setting, measured, rules) : table(setting, measured) + rules;
  }

  std::string table(const Setting& setting, const Measurement& measured) const {
    std::string text = std::string(setting.program.model.info->name) + ": " +
                       counted(repeats_, "run") + " of " + counted(measured.steps, "step") +
                       ", seed " + std::to_string(setting.seed) + "\n";
    text += "  median time    " + with_decimals(measured.median(), 6) + " s\n";
    text += rate_line("  steps/s        ", static_cast<double>(measured.steps), measured);
    text += rate_line("  updates/s      ", measured.updates(), measured);
    if (measured.survey.steps < measured.steps) {
      text += "                 estimated from the first " +
              counted(measured.survey.steps, "step") + "\n";
    }
    text += "  initial state  " + with_decimals(measured.start_seconds, 6) + " s\n";
    text += "  peak memory    " +
            with_decimals(static_cast<double>(measured.peak_memory) / 1e6, 1) + " MB\n";
    if (build_seconds_) text += "  build time     " + with_decimals(*build_seconds_, 2) + " s\n";
    return text;
  }

  std::string json(const Setting& setting, const Measurement& measured,
                   const std::string& rules) const {
    std::string text = R"({"model":)" + json_string(setting.program.model.info->name);
    const auto add = [&](const char* key, const std::string& value) {
      text.append(",\"").append(key).append("\":").append(value);
    };
    add("seed", std::to_string(setting.seed));
    add("runs", std::to_string(repeats_));
    add("steps", std::to_string(measured.steps));
    add("seconds", with_decimals(measured.median(), 9));
    add("steps_per_second", rate_json(static_cast<double>(measured.steps), measured));
    add("updates_per_second", rate_json(measured.updates(), measured));
    add("counted_steps", std::to_string(measured.survey.steps));
    add("counted_updates", std::to_string(measured.survey.updates));
    add("start_seconds", with_decimals(measured.start_seconds, 9));
    add("peak_memory_bytes", std::to_string(measured.peak_memory));
    add("build_seconds", build_seconds_ ? with_decimals(*build_seconds_, 3) : "null");
    add("rules", rules);
    return text + "}\n";
  }

  RunOptions options_;
  std::uint64_t repeats_ = 5;
  bool as_json_ = false;
  std::optional<double> build_seconds_;
  std::string profiled_;
  bool samples_only_ = false;
};

}  // namespace

std::unique_ptr<Mode> bench_mode() { return std::make_unique<BenchMode>(); }

}  // namespace asmc::rt
