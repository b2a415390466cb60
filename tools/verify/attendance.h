// Which agents move in each step of a search, for `--fair-agents`.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "tools/verify/finding.h"
#include "tools/verify/stepper.h"
#include "tools/verify/temporal/kripke.h"

namespace asmc::rt::verify {

struct Attendance {
  Agents movers;
  /// As the packer's. An agent that the step renumbers is another in the next state, as far as
  /// numbers tell. That cannot befall an agent for ever, so it may count as a move.
  std::vector<std::uint32_t> first_gaps;

  friend auto operator<=>(const Attendance&, const Attendance&) = default;
};

using AttendanceId = std::uint32_t;

/// Numbers the agents and the attendances that the threads of a search meet. No result may depend
/// on the order of these numbers.
class Roster {
 public:
  Agent number_of(const Value& agent);
  AttendanceId number_of(const Attendance& attendance);

  /// Once the search has ended. `steps` has an attendance for each edge of the state space. An
  /// agent is able to move where some step that the assumptions admit has it.
  AgentFairness fairness(const Kripke& kripke, const std::vector<AttendanceId>& steps) const;

 private:
  bool is_renumbered(Agent agent, const Attendance& attendance) const;

  std::mutex mutex_;
  std::map<std::string, Agent> agents_;
  /// By agent: the elements in its value.
  std::vector<std::vector<Word>> elements_;
  std::map<Attendance, AttendanceId> numbers_;
  std::vector<const Attendance*> attendances_;
};

/// One thread's part in that.
class RollCall {
 public:
  struct Step {
    StateId target;
    const Attendance* attendance;
    AttendanceId number;
  };

  explicit RollCall(Roster& roster) : roster_(roster) {}

  /// Of the stepper's latest step.
  AttendanceId number_of(Stepper& stepper) { return call(stepper).second; }
  void note_step(Stepper& stepper, StateId target);
  /// The steps noted since the last call, by target. One is left out if another does the same with
  /// more agents.
  std::vector<Step> take_steps();

 private:
  using Numbers = std::map<Attendance, AttendanceId>;

  const Numbers::value_type& call(Stepper& stepper);

  Roster& roster_;
  std::map<Value, Agent, Ascending> agents_;
  Numbers numbers_;
  Attendance latest_;
  std::vector<Step> steps_;
};

}  // namespace asmc::rt::verify
