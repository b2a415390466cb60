// How an engine's entry points deal with whatever is thrown within them.
#pragma once

#include <asmc/engine.h>
#include <asmc/fault.h>

#include <new>
#include <utility>

namespace asmc::rt {

/// Raises a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag), was_raised_(std::exchange(flag, true)) {}
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = was_raised_; }

 private:
  bool& flag_;
  bool was_raised_;
};

template <class Action>
Outcome Engine::guarded(Action action) {
  try {
    return action();
  } catch (const Fault& fault) {
    return give_up(fault);
  } catch (const std::bad_alloc&) {
    roll_back();  // First, since it frees what the step had gathered.
    return give_up({.kind = FailureKind::OutOfMemory, .message = "out of memory"});
  } catch (...) {
    roll_back();
    take_back_answers();
    has_failed_ = true;
    throw;
  }
}

}  // namespace asmc::rt
