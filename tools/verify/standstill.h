// Looks closer at a state whose steps all leave the visible state as it is.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/budget.h"
#include "tools/verify/finding.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::verify {

/// From now on the schedule depends on nothing but the state, so that idling can be repeated.
void begin_idling(Engine& engine);

Failure standstill_failure(bool has_assumptions);

class Standstills {
 public:
  Standstills(const Subject& subject, Stepper& stepper, Budget& budget)
      : subject_(subject), stepper_(stepper), budget_(budget) {}

  /// Agents wait for each other's services.
  std::optional<Finding> find_deadlock(StateId state, Bits bits);
  /// No run from here changes anything but hidden state, such as whose turn it is.
  std::optional<Finding> find_standstill(StateId state, Bits bits);

 private:
  enum class Quiet : std::uint8_t { Idle, Unchanged };

  /// All the states that can follow, if every step among them is quiet. The states on a way to
  /// another step are added to `cleared`, so that a long quiet stretch is walked only once.
  std::optional<StateTable> quiet_region(Bits start, Quiet quiet, StateTable& cleared);
  /// Adds the state's successors to the region and to the list. False if a step is not quiet.
  bool follow(StateId state, Quiet quiet, StateTable& region, std::vector<StateId>& successors);
  Outcome idle_to_end(Bits start, std::uint64_t states);
  Spot first_situation(StateId state, Bits bits, Ending ending);

  const Subject& subject_;
  Stepper& stepper_;
  Budget& budget_;
  std::optional<Rig> probe_;
  StateTable without_deadlock_;
  StateTable without_standstill_;
  /// Of the region that is being walked.
  std::uint64_t transitions_ = 0;
};

}  // namespace asmc::rt::verify
