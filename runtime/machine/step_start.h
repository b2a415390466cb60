// Looking back, from within a step, at the state that it started from.
#pragma once

#include <asmc/updates.h>

namespace asmc::rt {

/// Drops whatever is written or yielded for as long as it lives.
class Aside {
 public:
  explicit Aside(Updates& updates)
      : updates_(updates), outer_(updates.open()), inner_(updates.open()) {}
  Aside(const Aside&) = delete;
  Aside& operator=(const Aside&) = delete;
  /// A term that failed may have left scopes of its own open. Ending the inner one gets out of
  /// them.
  ~Aside() {
    updates_.discard(inner_);
    updates_.discard(outer_);
  }

 private:
  Updates& updates_;
  Scope outer_;
  Scope inner_;
};

/// Holds the machine in the state that the step under way started from, for as long as it lives.
class StepStart {
 public:
  explicit StepStart(Updates& updates) : rewinding_(updates.undo), aside_(updates) {}

 private:
  Rewinding rewinding_;
  Aside aside_;
};

}  // namespace asmc::rt
