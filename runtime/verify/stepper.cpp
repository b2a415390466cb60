#include "runtime/verify/stepper.h"

#include <algorithm>
#include <new>
#include <utility>

#include "runtime/engine/stack_floor.h"

namespace asmc::rt::verify {
namespace {

/// Marks the state before CoreASM's first step. Otherwise the context is the scheduler's turn.
constexpr Word kPrelude = kTrue;

Fixing fixing_for(const Specification& specification) {
  const bool is_branching =
      std::ranges::any_of(specification.claims, [&](const Specification::Claim& claim) {
        return !claim.invariant && specification.formulas[claim.formula].has_quantifier;
      });
  return is_branching ? Fixing::AllInputs : Fixing::ObservedInputs;
}

[[noreturn, gnu::cold]] void refuse_step_count() {
  throw Refusal(kNoSite, "the model reads stepcount, so no two states of a run are alike",
                "count the steps that matter in a function of the model");
}

}  // namespace

Rig::Rig(const Subject& subject) : engine(subject.model), enumerator(engine, subject.bounds) {
  engine.machine().limits = subject.limits;
  engine.machine().limits.stack_floor = stack_floor();
  if (subject.policy) engine.set_policy(*subject.policy);
  if (subject.checking == Checking::AfterEachStep) return;
  std::vector<const ConditionInfo*> input_invariants;
  for (const ConditionInfo& invariant : engine.model().invariants) {
    (invariant.reads_inputs ? input_invariants : state_invariants).push_back(&invariant);
  }
  engine.set_invariants(input_invariants);
}

Outcome Rig::check_invariants() {
  const std::size_t asked = enumerator.answers().size();
  for (const ConditionInfo* invariant : state_invariants) {
    const Outcome outcome = engine.check(*invariant, FailureKind::Invariant);
    if (enumerator.answers().size() != asked) {
      throw Refusal(invariant->site,
                    "this invariant makes a choice, so it says nothing of a state");
    }
    if (outcome == Outcome::Failed) return outcome;
  }
  return Outcome::Done;
}

Stepper::Stepper(const Subject& subject, Journal& journal)
    : rig_(subject),
      packer_(initialized(), journal),
      skips_contention_(subject.policy.value_or(engine().model().scheduling.policy) ==
                        Policy::Default),
      is_scheduled_(engine().model().scheduling.agents != kNone) {
  if (skips_contention_) engine().forbid_retry();
  if (rig_.state_invariants.size() == engine().model().invariants.size()) {
    direct_step_ = DirectStep::make(engine(), packer_);
  }
}

Engine& Stepper::initialized() {
  rig_.enumerator.begin_replay({});
  // It has succeeded once before, so only memory can be lacking.
  if (engine().initialize() == Outcome::Failed) throw std::bad_alloc();
  engine().forget_inputs();
  return engine();
}

void Stepper::observe(const Specification& specification) {
  if (!specification.atoms.empty() || specification.assumption != Formula::True) {
    labeller_.emplace(engine(), specification);
  }
  rig_.enumerator.set_fixing(fixing_for(specification));
}

Bits Stepper::pack_initial(const Engine& initialized) {
  packer_.note_state_of(initialized.machine());
  if (initialized.model().dialect == Dialect::CoreAsm) packer_.note_context(kPrelude);
  return packer_.pack();
}

void Stepper::enter(Bits state) {
  if (packer_.has_unrecorded_changes()) packer_.drop_notes();
  state_.assign(state.begin(), state.end());
  load(state_);
  rig_.enumerator.begin_state();
  is_first_situation_ = true;
  is_checked_ = is_prelude();
}

void Stepper::load(Bits state) {
  packer_.load(state);
  if (direct_step_) direct_step_->copy_state();
  engine().adopt_state(is_prelude() ? 0 : 1, is_prelude() ? Value() : packer_.context());
}

Stepper::Result Stepper::next_situation() {
  Result result = Result::Exhausted;
  while (result == Result::Exhausted) {
    if (!std::exchange(is_first_situation_, false)) {
      if (!rig_.enumerator.next_situation()) return Result::Exhausted;
      engine().abandon();
      packer_.drop_notes();
      if (packer_.has_unrecorded_changes()) load(state_);
    }
    result = evaluate_situation();
  }
  rig_.enumerator.begin_steps();
  ++situations_;
  is_first_step_ = true;
  return result;
}

Stepper::Result Stepper::evaluate_situation() {
  if (labeller_ && !is_prelude()) {
    const Labeller::Result result = labeller_->evaluate();
    if (result == Labeller::Result::Excluded) return Result::Exhausted;
    if (result == Labeller::Result::Failed) {
      failure_ = labeller_->failure();
      return Result::Failed;
    }
    // A shared location that a property has read keeps its value.
    if (packer_.has_unrecorded_changes()) load(packer_.pack());
  }
  if (std::exchange(is_checked_, true) || rig_.check_invariants() == Outcome::Done) {
    return Result::Found;
  }
  failure_ = engine().failure();
  return Result::Failed;
}

[[gnu::noinline]] Outcome Stepper::attempt() {
  Engine& engine = rig_.engine;
  if (direct_step_) rig_.enumerator.repeat_step();
  const Outcome outcome = engine.attempt();
  if (outcome == Outcome::Done) {
    for (const UndoRecord& record : engine.machine().updates.records()) {
      packer_.note_update(*record.storage, record.slot);
    }
    if (is_scheduled_) packer_.note_context(engine.next_turn());
  } else if (outcome == Outcome::Ended) {
    packer_.note_context({});
  }
  engine.abandon();
  return outcome;
}

Stepper::Result Stepper::next_step() {
  Engine& engine = rig_.engine;
  while (std::exchange(is_first_step_, false) || rig_.enumerator.next_step()) {
    engine.machine().repetition = situations_;
    const bool is_taken = (direct_step_ && direct_step_->take()) || attempt() != Outcome::Failed;
    engine.machine().repetition = 0;
    if (engine.machine().step_reads != 0) refuse_step_count();
    if (is_taken) [[likely]] {
      successor_ = packer_.pack();
      return Result::Found;
    }
    packer_.drop_notes();
    if (engine.failure().kind == FailureKind::OutOfMemory) throw std::bad_alloc();
    if (skips_contention_ && engine.failure().kind == FailureKind::Contention) continue;
    failure_ = engine.failure();
    return Result::Failed;
  }
  return Result::Exhausted;
}

}  // namespace asmc::rt::verify
