// Lets a run that has used up its memory stop in a whole state.
#pragma once

#include <asmc/updates.h>

#include <atomic>
#include <new>

namespace asmc::rt {

/// While it lives, the first allocation that fails lifts the limit on memory. A step that can still
/// be undone then fails, and one that cannot is finished. There is at most one at a time.
class MemoryReserve {
 public:
  explicit MemoryReserve(const Updates& updates);
  MemoryReserve(const MemoryReserve&) = delete;
  MemoryReserve& operator=(const MemoryReserve&) = delete;
  ~MemoryReserve();

  /// If so, the run must stop.
  bool is_in_use() const { return is_in_use_; }

 private:
  static void on_exhaustion();

  const Updates& updates_;
  std::atomic<bool> is_in_use_ = false;
  std::new_handler outer_handler_;
};

}  // namespace asmc::rt
