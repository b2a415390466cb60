// What the compiler has proved about a model's use of its clocks. Times are in nanoseconds.
#pragma once

#include <asmc/model_info.h>

#include <cstdint>

namespace asmc::rt {

/// In place of a cutoff or a horizon, if there is none.
inline constexpr std::int64_t kUncut = -1;

/// Locations that hold readings of a clock.
struct StampInfo {
  std::uint32_t function;
  /// Whether it is one location. Otherwise it is all those of the function that have been written.
  bool is_single;
  /// Of a single location, if the function takes one.
  Word argument;
  std::int64_t unit;
  /// In that unit: all greater ages are alike.
  std::int64_t cutoff;
};

struct TimingInfo {
  /// The clock functions whose types have room for any time.
  View<std::uint32_t> clocks;
  /// The finest unit that is read after the initial state, or 0 if none is.
  std::int64_t tick;
  /// A common multiple of all units.
  std::int64_t period;
  View<StampInfo> stamps;
  /// Stamps are compared with each other, so their cutoff is for the gaps between them.
  bool keeps_gaps;
  /// Nothing tells one period from another, so stamps may be moved back from the start.
  bool is_relative;
  /// Otherwise that holds of the times from this multiple of the period on.
  std::int64_t horizon;
  /// Why the model may have infinitely many states. Empty if time is no reason.
  const char* obstacle;
  Site site;
};

}  // namespace asmc::rt
