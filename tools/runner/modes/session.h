// One run of the model as the flags set it up: its engine, its inputs, and the world it prints to.
#pragma once

#include <asmc/engine.h>
#include <asmc/workers.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tools/runner/command_line/options.h"
#include "tools/runner/formats/saved_run.h"
#include "tools/runner/inputs/bounds.h"
#include "tools/runner/inputs/inputs.h"
#include "tools/runner/modes/recorded_course.h"
#include "tools/runner/program.h"
#include "tools/runner/story/storyteller.h"

namespace asmc::rt {

enum class Passes : std::uint8_t {
  One,
  Many,  ///< The inputs are read more than once, so those of a pipe must be kept.
};

/// What all the runs of a process share.
struct Setting {
  Setting(const Program& program, const RunOptions& options, Passes passes);

  const Program& program;
  const RunOptions& options;
  std::optional<InputFile> input_file;
  InputBounds bounds;
  std::optional<SavedRun> resumed;
  /// The resumed run's, else the given one, else a drawn one.
  std::uint64_t seed;
};

enum class Voice : std::uint8_t {
  Aloud,
  Muted,  ///< Output is dropped, no file is written and nobody is asked.
};

class Session final : private Host {
 public:
  /// To be made on the thread that runs it.
  Session(const Setting& setting, Voice voice);

  Engine& engine() { return engine_; }
  /// Its inputs may be replaced by those that wrap them.
  std::unique_ptr<Inputs>& inputs() { return inputs_; }
  /// Made at the first call, which must come before the observers that need it are added.
  Storyteller& teller() { return teller_ ? *teller_ : teller_.emplace(engine_); }
  /// Unless it is the model's own.
  std::optional<Policy> scheduler() const { return scheduler_; }

  /// Makes the initial state, or goes back to the resumed one.
  Outcome begin();
  /// How many more steps the flags allow.
  std::uint64_t step_budget() const { return setting_.options.steps.value_or(kEndless); }
  /// As the engine's. Without `--steps`, the end of a trace is also `Reached`.
  Outcome run(std::uint64_t steps, Until until);
  /// Runs in slices of about a millisecond, for as long as `goes_on` says so and Ctrl-C is not
  /// pressed.
  Outcome advance(std::uint64_t steps, Until until, const std::function<bool()>& goes_on = {});

  /// The latest one, which need not be the engine's.
  const Failure& failure() const { return failure_ ? *failure_ : engine_.failure(); }
  Failure explained_failure();
  /// Those of the state, and of a step that has just failed if it was being told.
  services::InstanceNames instance_names() const;
  /// Of the step under way, or the one that failed: what it asked for, and what it was given.
  const std::vector<Binding>& step_inputs();
  /// Between steps: writes a shared location, and gives what its cell held.
  Value share(const Binding& binding);

  SavedRun save() const;
  void restore(const SavedRun& run);

 private:
  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  bool answers_ahead(std::uint32_t function) override;
  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site /*site*/) override {
    return inputs_->first_value(cache, arguments);
  }
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void print(std::string_view line) override;
  void write_file(std::string_view path, std::string_view line, FileMode mode) override;
  void debug(std::string_view line) override { print(line); }
  void warn(std::string_view line, Site site) override;

  bool is_heard() const { return console_ != nullptr && !is_rehearsing_; }
  std::unique_ptr<Inputs> open_inputs();
  Outcome step_with(std::vector<SharedValue> shared, Until until);
  Value answer_prompt(Items arguments, Site site);
  Value read_lines(Items arguments, Site site) const;

  const Setting& setting_;
  /// Null if muted.
  Console* console_;
  /// While the inputs try steps out, of which nothing is to be seen.
  bool is_rehearsing_ = false;
  std::optional<Workers> workers_;
  Engine engine_;
  std::unique_ptr<Inputs> inputs_;
  std::optional<Storyteller> teller_;
  std::unique_ptr<RecordedCourse> course_;
  std::optional<Policy> scheduler_;
  std::optional<Failure> failure_;
  std::vector<SharedValue> shared_;
  std::vector<Binding> step_inputs_;
  std::set<Site> warned_;
  std::uint64_t slice_ = 1;
};

}  // namespace asmc::rt
