// Keeps a state's time finite, by moving the clock and the readings that the state holds.
#pragma once

#include <asmc/engine.h>
#include <asmc/timing_info.h>

#include <cstdint>
#include <vector>

namespace asmc::rt::verify {

/// Of the states that no run can tell apart by their times, it picks one. That has the earliest
/// time, and no stamp that is older than it needs to be.
class Stamps {
 public:
  /// The model must have a `timing`. Absolute times are left as they are.
  Stamps(Engine& engine, bool is_absolute);

  /// Gives the time to use for the machine's state in place of `now`.
  std::int64_t normalize(std::int64_t now);
  /// The locations that get other values with that time.
  const std::vector<Binding>& changes() const { return changes_; }

  // The same for the time alone, and for one stamp of a model that keeps no gaps.
  std::int64_t moved(std::int64_t now) const;
  Value aged(const StampInfo& stamp, Items arguments, const Value& value, std::int64_t now);

 private:
  struct Held {
    const StampInfo* info;
    Binding location;
    /// In its unit. A deadline has a negative one.
    std::int64_t age;
  };

  void collect(const StampInfo& stamp, std::int64_t now);
  void hold(const StampInfo& stamp, Binding location, std::int64_t now);
  void narrow_gaps();
  Value reading(const Held& stamp, std::int64_t moved_time) const;

  Engine& engine_;
  const TimingInfo& timing_;
  /// The start of the period that later times are moved back into, or `kUncut`.
  std::int64_t base_;
  std::vector<Held> held_;
  std::vector<Binding> changes_;
};

}  // namespace asmc::rt::verify
