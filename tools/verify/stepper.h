// Lists the situations of one state, and the steps of each, by running the model itself.
#pragma once

#include <asmc/engine.h>

#include <optional>
#include <span>
#include <vector>

#include "tools/verify/direct_step.h"
#include "tools/verify/enumerator.h"
#include "tools/verify/packer.h"
#include "tools/verify/specification.h"
#include "tools/verify/time/stamps.h"

namespace asmc::rt::verify {

/// When the invariants that read no input are checked.
enum class Checking : std::uint8_t {
  InEachState,
  /// Also as in a run, so that a step into a bad state is one that fails.
  AfterEachStep,
};

/// A model, and all else that decides which runs it has.
struct Subject {
  const ModelFactory& model;
  InputBounds bounds;
  std::optional<Policy> policy;
  Limits limits;
  /// Those to check, without the assumptions.
  std::vector<const ConditionInfo*> invariants;
  Checking checking = Checking::InEachState;
  /// Branching time tells a choice of the initial state from one that is put off until it is
  /// needed.
  bool chooses_at_start = false;
  ClockOptions clocks;
};

/// An engine whose questions an enumerator answers. To be made on the thread that uses it.
struct Rig {
  explicit Rig(const Subject& subject);

  /// Makes the initial state.
  Outcome initialize();
  /// Of those that read no input. They may yet fetch a shared location, or make a choice.
  Outcome check_invariants();

  Engine engine;
  Enumerator enumerator;
  std::vector<const ConditionInfo*> state_invariants;
  /// Those that the engine checks. The assumptions are in neither list.
  std::vector<const ConditionInfo*> step_invariants;
  bool chooses_at_start;
};

/// Used in two nested loops: `enter`, then `next_situation`, and within that `next_step`.
///
/// A state keeps the time of the one before, and each of its situations says whether the clock has
/// ticked since. The machine then holds times that only stand for the true ones; see `Stamps`.
class Stepper {
 public:
  enum class Result : std::uint8_t { Exhausted, Found, Failed };

  /// The model's initial state must be free of failure if each question gets its first answer.
  Stepper(const Subject& subject, Journal& journal);

  /// The specification must outlive the stepper.
  void observe(const Specification& specification);
  /// Packs an engine's state after `initialize`. No state may have been entered yet.
  Bits pack_initial(const Engine& initialized);

  void enter(Bits state);
  /// Whether the state is the one before CoreASM's first step, of which nothing is claimed.
  bool is_prelude() const { return turn().is_true(); }
  /// Passes over those that the assumption excludes.
  Result next_situation();
  Result next_step();
  /// In place of all the situation's `next_step`, for who needs no answers. It may decline.
  std::optional<DirectStep::Successors> all_steps() {
    return direct_step_ ? direct_step_->take_all(situations_) : std::nullopt;
  }

  /// Whether the time has moved on with the situation.
  bool has_ticked() const { return has_ticked_; }
  /// Which atoms hold in the situation.
  Bits label() const { return labeller_ ? labeller_->label() : Bits(); }
  /// Valid until the next step.
  Bits successor() const { return successor_; }
  /// Of the step, under a scheduler. None if no agent can move.
  std::span<const Move> moves() const {
    return has_moves_ ? rig_.engine.moves() : std::span<const Move>();
  }
  bool changed_visibly() const { return packer_.changed_visibly(); }
  /// With services: whether the step changed only hidden state, with no choice, input or message.
  bool was_idle() const { return was_idle_ && !changed_visibly(); }
  bool has_assumptions() const { return has_assumptions_; }
  /// What leads to the latest situation or step.
  const Answers& answers() const { return rig_.enumerator.answers(); }
  /// After `Failed`.
  const Failure& failure() const { return failure_; }

  Engine& engine() { return rig_.engine; }
  Enumerator& enumerator() { return rig_.enumerator; }
  Packer& packer() { return packer_; }

 private:
  /// Whether no step has led to the state, and the engine has to know that.
  bool is_first() const { return turn().kind() == Kind::Bool; }
  /// The context, without the time.
  const Value& turn() const {
    return keeps_time_ ? flat_items(packer_.context())[0] : packer_.context();
  }
  void note_turn(Value turn);
  void recall_time();
  void tick();
  Engine& initialized();
  void refuse_late_choice() const;
  Result evaluate_situation();
  Result check_invariants();
  void load(Bits state);
  Outcome attempt();

  Rig rig_;
  Packer packer_;
  std::optional<DirectStep> direct_step_;
  std::optional<Labeller> labeller_;
  /// If the clock ticks.
  std::optional<Stamps> stamps_;
  /// Whether a context is a tuple of the turn and the time, or of that and the clocks' floors.
  bool keeps_time_;
  /// Whether agents that clash need not be tried again, since each part of them is tried anyway.
  bool skips_contention_;
  bool is_scheduled_;
  bool has_services_;
  bool has_first_inputs_;
  bool has_assumptions_ = false;

  BitBuffer state_;
  bool is_first_situation_ = true;
  std::uint64_t situations_ = 0;
  bool has_ticked_ = false;
  bool is_first_step_ = true;
  bool is_checked_ = false;
  bool was_idle_ = false;
  bool has_moves_ = false;
  Bits successor_;
  Failure failure_;
};

}  // namespace asmc::rt::verify
