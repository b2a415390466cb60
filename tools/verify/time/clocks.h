// What the clock functions show in the states of a search.
#pragma once

#include <asmc/engine.h>
#include <asmc/timing_info.h>

#include <cstdint>
#include <vector>

#include "tools/runner/inputs/bounds.h"

namespace asmc::rt::verify {

struct ClockOptions {
  /// In nanoseconds. 0 stands for the finest unit that the model reads.
  std::int64_t tick = 0;
  /// Whether a clock with a bound keeps to the order of time.
  bool never_goes_back = false;
  /// Whether states keep the true times, which makes them infinitely many.
  bool is_absolute = false;
};

/// Unless one of them has a bound, all the clocks show one time, which begins at 0.
class Clocks {
 public:
  Clocks(const ModelInfo& model, const InputBounds& bounds, const ClockOptions& options);

  /// In nanoseconds: how far the time may move from one state to the next. 0 if there is no need.
  std::int64_t tick() const { return tick_; }
  /// Whether the function shows that time, and so is not enumerated.
  bool is_driven(std::uint32_t function) const { return is_driven_[function]; }
  Value reading(std::uint32_t function, std::int64_t time) const;

  /// Whether bounded clocks are kept from going back.
  bool has_floors() const { return !floors_.empty(); }
  /// An input's value, or else the clock's latest reading if that is later.
  const Value& raised(std::uint32_t function, const Value& value) const;
  /// For each function, its latest reading or undef, once a state has had these inputs.
  std::vector<Value> floors_after(const std::vector<Binding>& inputs) const;
  void set_floors(Items floors) { floors_.assign(floors.begin(), floors.end()); }

  std::int64_t now = 0;

 private:
  const ModelInfo* model_;
  std::int64_t tick_ = 0;
  std::vector<bool> is_driven_;
  std::vector<Value> floors_;
};

}  // namespace asmc::rt::verify
