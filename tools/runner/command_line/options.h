// What the run flags say.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/runner/command_line/flags.h"

namespace asmc::rt {

enum class Show : std::uint8_t { None, Final, Steps };
enum class TimeSource : std::uint8_t { Virtual, Real, Input };

/// A path is empty if its flag was not given.
struct RunOptions {
  std::optional<std::uint64_t> seed;
  std::optional<Policy> scheduler;
  TimeSource clock = TimeSource::Virtual;
  std::int64_t tick = 0;
  Limits limits;
  std::optional<std::uint64_t> max_memory;

  std::optional<std::uint64_t> steps;
  std::optional<Until> until;
  std::string inputs;
  std::vector<std::string> bounds;
  std::string resume;

  std::string trace;
  bool trace_hidden = false;
  std::string state;
  std::optional<Show> show;
  std::string save;
  std::optional<std::uint64_t> save_every;
  bool coverage = false;

  std::optional<std::uint64_t> runs;
  std::optional<std::uint64_t> jobs;
  std::optional<std::uint64_t> threads;
  bool interactive = false;

  bool draws_inputs() const { return inputs == "random" || (inputs.empty() && !bounds.empty()); }
  Until stop_condition() const { return until.value_or(steps ? Until::Never : Until::Stable); }
};

void add_scheduler_flag(Flags& flags, RunOptions& options);
void add_tick_flag(Flags& flags, RunOptions& options);
/// The seed, the scheduler and the clock.
void add_engine_flags(Flags& flags, RunOptions& options);
void add_limit_flags(Flags& flags, RunOptions& options);
/// How far a run goes, and from what.
void add_course_flags(Flags& flags, RunOptions& options);
/// `--show`, `--trace` and `--coverage`.
void add_watching_flags(Flags& flags, RunOptions& options);
/// What a run leaves behind, and the other ways to run.
void add_output_flags(Flags& flags, RunOptions& options);

/// Refuses flags that contradict each other.
void check_options(const RunOptions& options);

}  // namespace asmc::rt
