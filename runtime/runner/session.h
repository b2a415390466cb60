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

#include "runtime/runner/inputs.h"
#include "runtime/runner/options.h"
#include "runtime/runner/program.h"
#include "runtime/runner/saved_run.h"

namespace asmc::rt {

/// What all the runs of a process share. Each file is read once, since it may be a pipe.
struct Setting {
  Setting(const Program& program, const RunOptions& options);

  const Program& program;
  const RunOptions& options;
  std::string input_file;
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

  /// Makes the initial state, or goes back to the resumed one.
  Outcome begin();
  /// How many more steps the flags allow.
  std::uint64_t step_budget() const;
  /// Runs in slices of about a millisecond, for as long as `goes_on` says so and Ctrl-C is not
  /// pressed.
  Outcome advance(std::uint64_t steps, Until until, const std::function<bool()>& goes_on = {});

  SavedRun save() const;
  void restore(const SavedRun& run);

 private:
  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override;
  Value call_native(std::uint32_t native, Items arguments, Site site) override;
  void print(std::string_view line) override;
  void write_file(std::string_view path, std::string_view line, FileMode mode) override;
  void debug(std::string_view line) override { print(line); }
  void warn(std::string_view line, Site site) override;

  std::unique_ptr<Inputs> open_inputs();
  Value answer_prompt(Items arguments);
  Value read_lines(Items arguments, Site site) const;

  const Setting& setting_;
  /// Null if muted.
  Console* console_;
  std::optional<Workers> workers_;
  Engine engine_;
  std::unique_ptr<Inputs> inputs_;
  std::optional<Policy> scheduler_;
  std::set<Site> warned_;
  std::uint64_t slice_ = 1;
};

}  // namespace asmc::rt
