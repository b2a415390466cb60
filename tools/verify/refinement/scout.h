// One thread's share of exploring one of the two machines.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "tools/verify/attendance.h"
#include "tools/verify/budget.h"
#include "tools/verify/finding.h"
#include "tools/verify/refinement/lens.h"
#include "tools/verify/standstill.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::verify::refinement {

/// What all the scouts of one machine share.
struct Brief {
  Subject subject;
  Vocabulary& vocabulary;
  Budget& budget;
  /// Whether to note who moves in each step.
  bool takes_attendance = false;
  bool has_ticking_clock = false;

  // These are settled once an initial state is known.
  Focus focus;
  std::optional<Specification> specification;
  /// Whether the situations of a state may show different observations. They do where they make an
  /// initial value.
  bool has_open_values = false;

  Journal journal;
  Roster roster;
  /// Which atoms of the fairness conditions hold.
  Numbering<std::vector<bool>> labels;
};

/// All that tells one situation of a state from another.
struct Circumstances {
  ObservationId observation = kNoInterest;
  /// The values of the inputs that are compared.
  ObservationId inputs = kNone;
  /// One of `Brief::labels`.
  std::uint32_t label = kNone;
  /// A ticking clock has not moved since the state before. No fair run goes on like that.
  bool stands_still = false;

  bool operator==(const Circumstances&) const = default;
};

/// The steps of some states.
struct Expansion {
  struct Situation {
    StateId state;
    Circumstances circumstances;
  };

  /// Those of a state are side by side.
  std::vector<Situation> situations;
  /// From those to the successors.
  Digraph steps;
  /// For each of those edges, if attendance is taken.
  std::vector<AttendanceId> attendances;
  StateTable successors;
  /// For each successor, the first state that has it.
  std::vector<StateId> parents;
};

/// Its methods throw a `Finding` where the machine fails.
class Scout {
 public:
  explicit Scout(Brief& brief);

  /// Has the specification, once there is one.
  Stepper& stepper();

  /// Adds each observation that the state may show, once. There is none if the assumptions exclude
  /// the state.
  void look(StateId state, Bits bits, std::vector<ObservationId>& observations);
  /// It saves time to give the state's observation, if it has only one.
  void expand(StateId state, Bits bits, std::optional<ObservationId> observation,
              Expansion& expansion);

  /// The answers of a situation in which the state shows the observation.
  Answers find_situation(StateId state, Bits bits, ObservationId observation);
  /// The answers of a step, in the circumstances and with the attendance if those are given.
  Answers find_step(StateId state, Bits from, Bits to, std::optional<Circumstances> circumstances,
                    std::optional<AttendanceId> attendance);

 private:
  void enter(StateId state, Bits bits);
  bool next_situation();
  bool next_step();
  ObservationId observation();
  Circumstances circumstances();
  ObservationId compared_inputs();
  template <class Read>
  ObservationId reading(const Read& read);
  /// Leaves the targets in `targets_`, and their attendances in `attendances_`. True if a step
  /// changes more than hidden state.
  bool take_steps(Expansion& expansion);
  bool is_new_situation(const Circumstances& circumstances);

  Brief& brief_;
  Stepper stepper_;
  Standstills standstills_;
  RollCall roll_call_;
  std::optional<Lens> observed_;
  std::optional<Lens> inputs_;
  std::optional<Lens> interest_;

  StateId state_ = StateTable::kAbsent;
  /// Of the situation, once it is known.
  std::optional<ObservationId> observation_;
  bool may_observation_vary_ = false;
  std::vector<StateId> targets_;
  std::vector<AttendanceId> attendances_;
  StateTable distinct_situations_;
  BitBuffer signature_;
  std::uint64_t unspent_transitions_ = 0;
};

}  // namespace asmc::rt::verify::refinement
