// Follows a log step by step, and keeps every state of the model that fits it so far.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "runtime/monitor/departure.h"
#include "runtime/monitor/guesser.h"
#include "runtime/monitor/logged_step.h"
#include "runtime/monitor/possible_states.h"

namespace asmc::rt::monitor {

struct Judgement {
  enum class Kind : std::uint8_t {
    Follows,
    Departs,
    /// No run was found, but not all were tried.
    Unsearched,
    TooManyStates,
  };

  Kind kind = Kind::Follows;
  /// Unless the step follows. Its step is 0 for the initial state.
  Failure failure;
  /// The input that needs a bound, if that would help.
  std::uint32_t unbounded = kNone;
};

class Monitor {
 public:
  Monitor(const ModelFactory& model, Settings settings);

  /// Until the initial states have been made, any may be changed; after that, bounds and limits.
  Settings& settings() { return settings_; }

  /// Makes the initial states, with the inputs of step 1. The updates say what such a state holds.
  /// Without this call, the first step makes it.
  Judgement start(const LoggedStep& step);
  /// A step that does not follow changes nothing.
  Judgement follow(const LoggedStep& step);

  /// Lets a function change each state: its clock itself, and its locations by the bindings that
  /// it gives. The engine is in that state meanwhile.
  void rewrite_states(const std::function<std::vector<Binding>(Engine&, PossibleState&)>& rewrite);

  bool has_started() const { return !states_.all().empty(); }
  std::uint64_t steps() const { return steps_; }
  const std::vector<PossibleState>& states() const { return states_.all(); }
  /// In the first of those.
  Engine& example();
  bool has_made_up_time() const { return guesser_.has_made_up_time(); }

 private:
  /// What comes of all the attempts at a step. With a departure it gathers the reasons.
  struct Round {
    const LoggedStep& step;
    Departure* departure = nullptr;
    std::set<PossibleState> successors;
    bool has_hunches = false;
  };

  void set_up(Engine& engine);
  Judgement judge(const LoggedStep& step, std::uint64_t number, void (Monitor::*search)(Round&));
  bool is_full(const Round& round) const { return round.successors.size() > settings_.most_states; }

  void search_starts(Round& round);
  void try_start(Round& round);
  void search_steps(Round& round);
  std::vector<Binding> shared_values(const LoggedStep& step, const PossibleState& state) const;
  bool is_ahead_of_log(const PossibleState& state, const LoggedStep& step) const;
  bool admits(const std::vector<Binding>& inputs, Round& round);
  void try_step(Round& round, const PossibleState& state, const std::vector<Binding>& shared);
  /// These tell the round's departure why not.
  bool has_succeeded(Outcome outcome, const Engine& engine, Round& round);
  bool agrees(Comparison& comparison, Engine& engine, Round& round);
  bool meets_assumptions(Round& round);
  std::shared_ptr<Past> past_after(std::shared_ptr<Past> before) const;

  const ModelFactory& model_;
  Settings settings_;
  Engine engine_;
  Guesser guesser_;
  PossibleStates states_;
  std::uint64_t steps_ = 0;
  /// The latest time that the log has given.
  Clock logged_time_;
};

}  // namespace asmc::rt::monitor
