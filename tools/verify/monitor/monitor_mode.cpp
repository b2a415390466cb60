// The mode of a compiled model that tells whether a log is one of its runs.
#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "runtime/monitor/monitor.h"
#include "tools/runner/command_line/options.h"
#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/inputs/bounds.h"
#include "tools/runner/program.h"
#include "tools/runner/system/process.h"
#include "tools/verify/budget.h"
#include "tools/verify/enumerator.h"
#include "tools/verify/monitor/found_run.h"
#include "tools/verify/monitor/log_reader.h"
#include "tools/verify/monitor/timekeeper.h"

namespace asmc::rt {
namespace monitor {
namespace {

constexpr std::uint64_t kAttemptsPerBeat = 256;

struct MonitorOptions {
  std::string log;
  std::vector<std::string> observed;
  bool is_exact = false;
  bool is_periodic = false;
  bool has_absolute_time = false;
  std::vector<std::string> bounds;
  std::string trace;
  std::uint64_t most_states = Settings().most_states;
  verify::SearchLimits limits;
  /// Only the scheduler, the tick and the limits.
  RunOptions run;
};

Settings settings_of(const MonitorOptions& options, const ModelInfo& model,
                     const InputBounds& bounds) {
  Settings settings{.is_exact = options.is_exact,
                    .type_bounds = &bounds,
                    .policy = options.run.scheduler,
                    .limits = options.run.limits,
                    .tick = options.run.tick,
                    .most_states = options.most_states,
                    .keeps_runs = !options.trace.empty()};
  for (const Bound& bound : bounds.by_function) settings.bounds.push_back(values_of(bound));
  if (const std::string* unknown = observe(settings, model, options.observed)) {
    std::vector<std::string> known;
    for (const FunctionInfo& function : model.functions) {
      if (can_be_observed(function)) known.emplace_back(function.name);
    }
    throw UsageError("--observe: the model has no dynamic function '" + *unknown + "'" +
                     suggestion(*unknown, known));
  }
  return settings;
}

/// The verdict goes to standard output, and what is wrong to standard error.
class Follower {
 public:
  Follower(const Program& program, const MonitorOptions& options)
      : options_(options),
        model_(*program.model.info),
        console_(program.console),
        bounds_(input_bounds(options.bounds, model_)),
        budget_(options.limits, console_),
        monitor_(program.model, settings_of(options, model_, bounds_)),
        file_(options.log),
        reader_(file_, model_, monitor_.settings().observed, !options.observed.empty(), console_) {
    if (!options.trace.empty() && file_.is_at(options.trace)) {
      throw UsageError("--trace would overwrite the log");
    }
    if (!options.is_periodic) timekeeper_.emplace(monitor_, model_, options.has_absolute_time);
    budget_.report("monitoring");
    monitor_.settings().heartbeat = [this] { beat(); };
  }

  Status run() {
    try {
      const Status status = read_log();
      write_trace();
      return status;
    } catch (const verify::LimitReached& limit) {
      return give_up(limit.reason);
    } catch (const verify::Refusal& refusal) {
      throw UsageError(std::string(refusal.what()) + "; try --absolute-time");
    } catch (const Interruption&) {
      return give_up("interrupted");
    } catch (const std::bad_alloc&) {
      return give_up(verify::kOutOfMemory);
    }
  }

 private:
  void beat() {
    budget_.spend_transitions(1);
    if (++attempts_ % kAttemptsPerBeat != 0) return;
    budget_.report(monitor_.states().size(), monitor_.steps());
    budget_.beat();
  }

  Status read_log() {
    std::optional<LogLine> line = reader_.next();
    if (!line) throw UsageError(file_.name() + ": the log has no step");
    if (!options_.run.scheduler) monitor_.settings().policy = line->scheduler;
    if (const std::optional<Status> status = start(line)) return *status;
    for (; line && line->has_updates; line = reader_.next()) {
      while (monitor_.steps() < line->number) {
        const Judgement judgement = follow(*line);
        if (judgement.kind != Judgement::Kind::Follows) return refuse(judgement, *line);
      }
    }
    if (line) end_with(*line);
    if (!monitor_.has_started()) throw UsageError(file_.name() + ": the log has no step");
    console_.out().write("success: the log of " + counted(monitor_.steps(), "step") +
                         " is a run of " + model_.name + "\n");
    return Status::Success;
  }

  /// The next step, which is the line's or one that the log has left out before it.
  Judgement follow(const LogLine& line) {
    const LoggedStep idle;
    const LoggedStep& step = monitor_.steps() + 1 == line.number ? line.step : idle;
    if (timekeeper_ && !timekeeper_->admits(step)) {
      throw UsageError(
          place_in(file_, line.line) +
          "this line has the time, which earlier ones lack; that takes --absolute-time");
    }
    Judgement judgement = monitor_.follow(step);
    if (timekeeper_ && judgement.kind == Judgement::Kind::Follows) timekeeper_->merge_states();
    return judgement;
  }

  /// A line for step 0 waits for the next one, which has the inputs of the initial state.
  std::optional<Status> start(std::optional<LogLine>& line) {
    if (line->number != 0) return std::nullopt;
    LogLine first = std::move(*line);
    first.step.find_alike = nullptr;
    line = reader_.next();
    if (line && line->number == 1) {
      std::ranges::copy(line->step.inputs, std::back_inserter(first.step.inputs));
      keep_latest(first.step.inputs);
    }
    // A run that fails while it makes its initial state leaves this one line.
    if (!line && !first.has_updates) return std::nullopt;
    const Judgement judgement = monitor_.start(first.step);
    if (judgement.kind == Judgement::Kind::Follows) return std::nullopt;
    return refuse(judgement, first);
  }

  void end_with(const LogLine& line) {
    const std::string place = place_in(file_, line.line);
    if (reader_.next()) {
      throw UsageError(place + R"(only the last line may lack "updates"; )" +
                       R"(a step without any has "updates":[])");
    }
    console_.tell(place + R"(warning: this line has no "updates", so it is no step)" + "\n");
  }

  Status refuse(Judgement judgement, const LogLine& line) {
    Failure& failure = judgement.failure;
    const bool is_logged = failure.step == line.number;
    const std::string place = place_in(file_, line.line);
    if (is_logged && !line.misfit.empty()) throw UsageError(place + line.misfit);
    if (judgement.kind == Judgement::Kind::TooManyStates) {
      return give_up(failure.message + "; --max-states raises the limit");
    }
    if (judgement.kind == Judgement::Kind::Unsearched) {
      if (judgement.unbounded != kNone) {
        failure.notes.push_back({{},
                                 std::string("log it, or say which values to try with --bound ") +
                                     model_.functions[judgement.unbounded].name + "=VALUES"});
      }
      console_.report(failure);
      give_up("no run was found, but not all could be tried");
      return Status::Usage;
    }
    if (!is_logged && failure.step > 0) {
      failure.notes.front().text = "the log has no line for this step, so it may show no change";
    }
    show_state_before();
    console_.tell(place);
    console_.report(failure);
    console_.out().write("failure: the log is no run of " + std::string(model_.name) + provisos() +
                         "\n");
    return Status::Violation;
  }

  void show_state_before() {
    if (!monitor_.has_started()) return;
    const std::size_t count = monitor_.states().size();
    const std::string state = show_state(monitor_.example());
    if (state.empty()) return;
    console_.out().write((count == 1 ? "state" : "one of " + counted(count, "possible state")) +
                         " after " + counted(monitor_.steps(), "step") + ":\n" + state);
  }

  std::string provisos() const {
    const std::string bounds = options_.bounds.empty() ? "" : ", for the inputs within the bounds";
    if (!monitor_.has_made_up_time()) return bounds;
    return bounds + ", if a step whose time is not logged takes " +
           (options_.is_periodic ? "one tick" : "at most one tick");
  }

  Status give_up(const std::string& reason) {
    console_.out().write("no verdict after " + counted(monitor_.steps(), "step") + ": " + reason +
                         "\n");
    return is_interrupted() ? Status::Interrupted : Status::NoVerdict;
  }

  void write_trace() {
    if (options_.trace.empty() || !monitor_.has_started()) return;
    replace_file(options_.trace, [&](OutputFile& file) {
      write_run(*monitor_.states().front().past, model_, monitor_.settings().policy, file);
    });
  }

  const MonitorOptions& options_;
  const ModelInfo& model_;
  Console& console_;
  InputBounds bounds_;
  verify::Budget budget_;
  Monitor monitor_;
  std::optional<Timekeeper> timekeeper_;
  InputFile file_;
  LogReader reader_;
  std::uint64_t attempts_ = 0;
};

class MonitorMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    flags.add("LOG", "", "the log, in the form of a trace; - is standard input",
              [this](std::string_view path) { take_log(path); });
    flags.add_names("--observe", "the log shows only these functions", options_.observed);
    flags.add_switch("--exact", "it lists just the model's updates, trivial ones included",
                     options_.is_exact);
    flags.add("--bound", "NAME=VALUES", "the values to try for an input that the log lacks",
              [this](std::string_view bound) { options_.bounds.emplace_back(bound); });
    add_scheduler_flag(flags, options_.run);
    add_tick_flag(flags, options_.run);
    flags.add_switch("--periodic", "where the log has no time, the clock ticks as in a run",
                     options_.is_periodic);
    flags.add_switch("--absolute-time", "keep the true times in the possible states",
                     options_.has_absolute_time);
    flags.add_text("--trace", "FILE", "write a run that explains the log, as far as one does",
                   options_.trace);
    flags.add_number("--max-states", "give up beyond N possible states at once (1,000,000)",
                     options_.most_states, 1);
    flags.add_number("--max-transitions", "give up beyond N transitions",
                     options_.limits.transitions, 1);
    add_limit_flags(flags, options_.run);
  }

  Status run(const Program& program) override {
    if (options_.log.empty())
      throw UsageError("no log was given; name a file, or - for standard input");
    if (!options_.trace.empty()) require_replaceable(options_.trace);
    limit_memory(options_.run.max_memory);
    catch_interrupts();
    return Follower(program, options_).run();
  }

 private:
  void take_log(std::string_view path) {
    if (!options_.log.empty()) {
      throw UsageError("both '" + options_.log + "' and '" + std::string(path) + "' were given");
    }
    options_.log = path;
  }

  MonitorOptions options_;
};

}  // namespace
}  // namespace monitor

std::unique_ptr<Mode> monitor_mode() { return std::make_unique<monitor::MonitorMode>(); }

}  // namespace asmc::rt
