// The time that a model reads: one instant for each state.
#pragma once

#include <asmc/model_info.h>

#include <cstdint>
#include <optional>

namespace asmc::rt {

/// The nanoseconds in one unit of a clock function; none for another source.
std::optional<std::int64_t> clock_unit(Source source);

/// All times are nanoseconds since the run began.
struct Clock {
  enum class Mode : std::uint8_t {
    Virtual,  ///< Moves on by `tick` after each state that read it.
    Real,
    Manual,  ///< Moves only when `now` is set.
  };

  Mode mode = Mode::Virtual;
  std::int64_t now = 0;
  /// 0 stands for one of the unit that is read first.
  std::int64_t tick = 0;
  /// A virtual clock then begins at one tick, as scenarios expect.
  bool skips_zero = false;
  /// Whether this state's instant has been fixed.
  bool was_read = false;
  /// The system's steady time at which a real clock showed 0.
  std::optional<std::int64_t> origin;

  /// This state's instant, in whole units.
  std::int64_t read(std::int64_t unit);
  /// Takes this state's instant from an input.
  void set(std::int64_t count, std::int64_t unit);
  void next_state();
};

}  // namespace asmc::rt
