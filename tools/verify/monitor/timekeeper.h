// Lets time pass as in a search where a log does not have it, and keeps the possible times few.
#pragma once

#include "runtime/monitor/monitor.h"

namespace asmc::rt::monitor {

class Timekeeper {
 public:
  /// Before the monitor has started. With `is_absolute`, states keep their true times.
  Timekeeper(Monitor& monitor, const ModelInfo& model, bool is_absolute);

  /// False if the step has a time that can no longer be compared with those of the states.
  [[nodiscard]] bool admits(const LoggedStep& step);
  /// After each step: merges the states that no run can tell apart by their times.
  void merge_states();

 private:
  Monitor& monitor_;
  const ModelInfo& model_;
  bool may_shift_ = false;
  bool has_shifted_ = false;
};

}  // namespace asmc::rt::monitor
