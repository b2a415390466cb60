// One run from its beginning to the files that it leaves.
#include "tools/runner/modes/run.h"

#include <algorithm>
#include <chrono>
#include <functional>
#include <new>

#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/formats/trace_writer.h"
#include "tools/runner/modes/coverage.h"
#include "tools/runner/system/memory_reserve.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

using Time = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kFlushPeriod{20};
constexpr std::chrono::milliseconds kProgressPeriod{500};

class Run final : private Observer {
 public:
  explicit Run(const Setting& setting)
      : setting_(setting),
        options_(setting.options),
        console_(setting.program.console),
        session_(setting, Voice::Aloud),
        engine_(session_.engine()) {
    if (!options_.state.empty() && options_.state != kStandardStream) {
      require_replaceable(options_.state);
    }
    if (!options_.save.empty()) require_replaceable(options_.save);
    if (options_.coverage) coverage_ = Coverage::of(engine_.model());
    if (!options_.trace.empty()) open_trace();
    if (!shows_steps()) return;
    session_.teller();
    engine_.add_observer(*this);
  }

  Status execute() {
    catch_interrupts();
    Outcome outcome = session_.begin();
    has_state_ = outcome != Outcome::Failed;
    try {
      if (has_state_) outcome = options_.interactive ? interact(session_, console_) : make_steps();
    } catch (const Interruption&) {
      console_.tell("\n");
    } catch (const UsageError&) {
      leave_files();  // The steps made so far are good, whatever is wrong with an input or a pipe.
      throw;
    } catch (const std::bad_alloc&) {
      return conclude_exhaustion({.kind = FailureKind::OutOfMemory,
                                  .step = engine_.steps() + 1,
                                  .message = "out of memory"});
    }
    if (outcome == Outcome::Failed) return conclude_failure();
    leave_files();
    show_results();
    if (engine_.has_chosen() && !options_.seed && !setting_.resumed) {
      console_.tell("note: choices were made; --seed " + std::to_string(setting_.seed) +
                    " makes the same again\n");
    }
    if (!is_interrupted()) return Status::Success;
    console_.tell("interrupted after step " + std::to_string(engine_.steps()) + "\n");
    return Status::Interrupted;
  }

 private:
  /// What is written for a program to read is not mixed with what is shown to a person.
  bool writes_json() const {
    return options_.trace == kStandardStream || options_.state == kStandardStream;
  }

  Show show() const {
    const bool is_quiet =
        engine_.model().dialect == Dialect::CoreAsm || options_.interactive || writes_json();
    return options_.show.value_or(is_quiet ? Show::None : Show::Final);
  }

  bool shows_steps() const { return show() == Show::Steps && !options_.interactive; }

  void open_trace() {
    trace_.emplace(console_.open_trace(options_.trace), session_.teller(),
                   TraceWriter::Content{
                       options_.trace_hidden ? HiddenLocations::Listed : HiddenLocations::LeftOut,
                       std::bind_front(&Session::step_inputs, &session_), session_.scheduler()});
    engine_.add_observer(*trace_);
  }

  void on_step(Engine& engine) override {
    console_.out().write(show_step(engine, session_.step_inputs(), session_.teller()));
  }

  /// Throws `std::bad_alloc` if memory has run out, and no step has failed for it.
  Outcome make_steps() {
    const MemoryReserve reserve(engine_.machine().updates);
    flushed_at_ = shown_at_ = Time::now();
    shown_steps_ = engine_.steps();
    std::uint64_t left = session_.step_budget();
    while (true) {
      const std::uint64_t stretch = std::min(left, options_.save_every.value_or(left));
      const Outcome outcome = session_.advance(stretch, options_.stop_condition(), [&] {
        if (reserve.is_in_use()) throw std::bad_alloc();
        keep_in_touch();
        return true;
      });
      left -= stretch;
      if (outcome != Outcome::Done || left == 0 || is_interrupted()) return outcome;
      console_.flush();  // No saved step is missing from the output.
      save();
    }
  }

  void keep_in_touch() {
    const Time::time_point now = Time::now();
    if (now - flushed_at_ < kFlushPeriod) return;
    flushed_at_ = now;
    console_.flush();
    if (now - shown_at_ < kProgressPeriod || options_.trace == kStandardStream) return;
    const std::chrono::duration<double> taken = now - std::exchange(shown_at_, now);
    const auto made =
        static_cast<double>(engine_.steps() - std::exchange(shown_steps_, engine_.steps()));
    console_.show_progress("step " + grouped(engine_.steps()) + ", " +
                           grouped(static_cast<std::uint64_t>(made / taken.count())) +
                           " steps/s; Ctrl-C stops");
  }

  void save() {
    const std::string bytes = encode_saved_run(session_.save(), engine_.model());
    replace_file(options_.save, [&](OutputFile& file) { file.write(bytes); });
  }

  void leave_files() {
    lift_memory_limit();  // A run that has fitted is not lost to the memory that writing takes.
    if (!options_.save.empty() && has_state_) save();
    if (options_.state == kStandardStream) {
      write_state(engine_, console_.out());
    } else if (!options_.state.empty()) {
      replace_file(options_.state, [&](OutputFile& file) { write_state(engine_, file); });
    }
    console_.close_trace();
  }

  void show_results() {
    if (coverage_) coverage_->add(engine_.machine());
    if (show() == Show::Final) console_.out().write(show_final_state(engine_));
    if (show() == Show::Steps) {
      console_.out().write(session_.instance_names().in(show_final_state(engine_)));
    }
    if (!coverage_) return;
    if (writes_json()) return console_.tell(coverage_->report());
    console_.out().write(coverage_->report());
  }

  Status conclude_failure() {
    if (session_.failure().kind == FailureKind::OutOfMemory) {
      return conclude_exhaustion(session_.failure());
    }
    const Failure failure = session_.explained_failure();
    if (trace_) trace_->on_failure(engine_, failure.step);
    try {
      if (shows_steps()) console_.out().write(show_failed_step(engine_, session_.teller()));
      leave_files();
      if (has_state_) show_results();
    } catch (const UsageError&) {
      console_.report(failure);
      throw;
    }
    if (!options_.interactive) report_failure(setting_.program, failure, repeating_command());
    return status_of(failure);
  }

  Status conclude_exhaustion(Failure failure) {
    lift_memory_limit();
    if (!options_.save.empty() || !options_.state.empty()) {
      failure.notes.push_back({{}, rescue_state()});
    }
    report_failure(setting_.program, failure, repeating_command());
    console_.flush();
    return status_of(failure);
  }

  /// Says what has become of the files.
  std::string rescue_state() {
    if (!has_state_ || engine_.machine().updates.undo.irrevocable()) {
      return "the state is half made, so it was not written";
    }
    try {
      leave_files();
    } catch (const std::bad_alloc&) {
      return "there was too little memory left to write all that was asked for";
    }
    return "the state after " + counted(engine_.steps(), "step") + " was written";
  }

  std::string repeating_command() const {
    const std::string command = setting_.program.command_without({});
    const bool may_vary = engine_.has_chosen() || options_.draws_inputs();
    if (!may_vary || options_.seed || setting_.resumed) return command;
    return command + " --seed " + std::to_string(setting_.seed);
  }

  const Setting& setting_;
  const RunOptions& options_;
  Console& console_;
  Session session_;
  Engine& engine_;
  std::optional<Coverage> coverage_;
  std::optional<TraceWriter> trace_;
  bool has_state_ = false;
  Time::time_point flushed_at_;
  Time::time_point shown_at_;
  std::uint64_t shown_steps_ = 0;
};

class RunMode final : public Mode {
 public:
  void add_flags(Flags& flags) override {
    add_course_flags(flags, options_);
    add_engine_flags(flags, options_);
    add_watching_flags(flags, options_);
    add_output_flags(flags, options_);
    add_limit_flags(flags, options_);
  }

  Status run(const Program& program) override {
    check_options(options_);
    const Setting setting(program, options_,
                          options_.runs || options_.interactive ? Passes::Many : Passes::One);
    return options_.runs ? run_many(setting) : Run(setting).execute();
  }

 private:
  RunOptions options_;
};

}  // namespace

std::unique_ptr<Mode> run_mode() { return std::make_unique<RunMode>(); }

void report_failure(const Program& program, Failure failure, const std::string& command) {
  if (failure.kind == FailureKind::OutOfMemory) failure.message += "; --max-memory sets the limit";
  failure.notes.push_back({{}, "to repeat this run: " + command});
  program.console.report(failure);
}

}  // namespace asmc::rt
