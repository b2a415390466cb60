// How a model uses its clocks, so that a search can keep time finite.
//
//   start(t) := now                     start(t) is a *stamp*: it holds readings of a clock
//   now >= start(t) + 3                 no age of it above 3 differs from another
//
// If readings only ever meet in differences, moving the clock and all stamps back together changes
// no run. Where a reading is compared with a plain number, that holds once the time has passed it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::loops::timing {

struct Stamp {
  sema::FunctionId function;
  /// Whether it is one location. Otherwise it is all those of the function.
  bool is_single = false;
  std::optional<sema::Constant> argument;
  /// In nanoseconds.
  std::int64_t unit = 0;
  /// In that unit: all greater ages are alike.
  std::optional<std::int64_t> cutoff;
};

/// A use of time that may leave a model with infinitely many states.
struct Obstacle {
  std::string text;
  Span span;
};

/// Times are in nanoseconds.
struct Timing {
  /// The clocks whose types have room for any time.
  std::vector<sema::FunctionId> clocks;
  /// The finest unit that is read after the initial state, or 0 if none is.
  std::int64_t tick = 0;
  /// A common multiple of all units.
  std::int64_t period = 0;
  std::vector<Stamp> stamps;
  /// Stamps are compared with each other, so the cutoff is for the gaps between them.
  bool keeps_gaps = false;
  /// Nothing tells one period from another, so stamps may be moved back from the start.
  bool is_relative = false;
  /// A multiple of the period. The model tells no two later periods apart by their numbers.
  std::optional<std::int64_t> horizon;
  std::optional<Obstacle> obstacle;
};

Timing analyze_timing(const sema::Model& model);

}  // namespace asmc::loops::timing
