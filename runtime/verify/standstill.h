// Looks closer at a state whose steps all leave the visible state as it is.
#pragma once

#include <optional>

#include "runtime/verify/budget.h"
#include "runtime/verify/finding.h"
#include "runtime/verify/stepper.h"

namespace asmc::rt::verify {

/// Lets the agents run for as long as only hidden state changes, under a schedule that depends on
/// nothing but the state. Tells whether the engine then reports a deadlock.
bool idles_into_deadlock(Engine& engine);

class Standstills {
 public:
  Standstills(const Subject& subject, Stepper& stepper, Budget& budget)
      : subject_(subject), stepper_(stepper), budget_(budget) {}

  /// Agents wait for each other's services.
  std::optional<Finding> find_deadlock(StateId state, Bits bits);
  /// No run from here changes anything but hidden state, such as whose turn it is.
  std::optional<Finding> find_standstill(StateId state, Bits bits);

 private:
  const Subject& subject_;
  Stepper& stepper_;
  Budget& budget_;
  std::optional<Rig> probe_;
};

}  // namespace asmc::rt::verify
