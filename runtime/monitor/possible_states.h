// The states that a log may have led to. One machine holds the first of them, and each is kept as
// its differences from that. So a step costs what it changes, and nothing of the past is left.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <memory>
#include <set>
#include <vector>

namespace asmc::rt::monitor {

/// The last step of a run.
struct Past {
  Past() = default;
  Past(const Past&) = delete;
  Past& operator=(const Past&) = delete;
  ~Past();

  /// Null for the making of the initial state.
  std::shared_ptr<Past> before;
  std::vector<Binding> inputs;
  std::vector<std::uint64_t> choices;
  std::vector<Binding> updates;
};

/// Its lists are sorted by location.
struct PossibleState {
  std::vector<Binding> differences;
  /// All the locations of the functions that a step may fill without an undo record.
  std::vector<Binding> unrecorded;
  /// Of an initial state: the inputs that went into it, which the first step has too.
  std::vector<Binding> inputs;
  std::vector<std::uint32_t> family_sizes;
  Value turn;
  Clock clock;
  // These tell no two states apart.

  /// How far a manual clock may have moved on since it was read.
  std::int64_t unread_ticks = 0;
  std::shared_ptr<Past> past;
};

bool operator<(const PossibleState& left, const PossibleState& right);

/// Of two that are alike, the one whose clock may have gone further can do all that the other can.
void add_state(std::set<PossibleState>& states, PossibleState state);

class PossibleStates {
 public:
  /// The engine has not been started, and never is.
  explicit PossibleStates(Engine& engine);

  const std::vector<PossibleState>& all() const { return states_; }

  /// Makes the machine hold the state, which must stay where it is until the next call.
  void enter(const PossibleState& state, std::uint64_t steps);
  /// After an attempt has been abandoned: forgets what it has filled, and fetched for good.
  void restore(const std::vector<Binding>& fetched);
  /// Makes the machine hold the first state's locations again.
  void leave();

  /// All of another engine's state, before any has been entered.
  PossibleState state_of(Engine& started) const;
  /// While a step is applied: what it leaves beside the locations.
  PossibleState begin_successor();
  /// Once it has been abandoned: adds the locations.
  void complete_successor(PossibleState& successor, std::vector<Binding> fetched,
                          std::vector<Binding> updates);
  /// With no state entered: a state with other values in some locations.
  PossibleState changed(PossibleState state, std::vector<Binding> changes);

  void replace(std::set<PossibleState> successors);

 private:
  void store(const Binding& binding);
  void forget(const std::vector<Binding>& fetched);
  void load_unrecorded();
  Value shared_value(const Binding& location);
  void apply(PossibleState& state, std::vector<Binding> changes);

  Engine& engine_;
  Machine& machine_;
  std::vector<PossibleState> states_;
  std::vector<bool> is_unrecorded_;
  std::vector<std::uint32_t> unrecorded_functions_;
  const PossibleState* entered_ = nullptr;
  std::uint64_t steps_ = 0;
  /// What the differences of the entered state have replaced.
  std::vector<Binding> replaced_;
};

}  // namespace asmc::rt::monitor
