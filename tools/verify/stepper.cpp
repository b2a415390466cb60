#include "tools/verify/stepper.h"

#include <asmc/collections.h>
#include <asmc/declared_types.h>

#include <algorithm>
#include <new>
#include <utility>

#include "runtime/engine/stack_floor.h"

namespace asmc::rt::verify {
namespace {

// These contexts mark the state before CoreASM's first step, and an initial state whose inputs its
// initial values read or whose time is yet to pass. Any other is the scheduler's turn.
constexpr Word kPrelude = kTrue;
constexpr Word kFirst = kFalse;

bool keeps_first_values(const FunctionInfo& function) { return function.first_values_of != kNone; }

Fixing fixing_for(const Specification& specification) {
  const bool is_branching =
      std::ranges::any_of(specification.claims, [&](const Specification::Claim& claim) {
        return !claim.invariant && specification.formulas[claim.formula].has_quantifier;
      });
  return is_branching ? Fixing::AllInputs : Fixing::ObservedInputs;
}

/// Of the step under way.
bool is_idling(const Engine& engine) {
  const Updates& updates = engine.machine().updates;
  return updates.outbox.empty() && std::ranges::all_of(engine.moves(), &Move::determined) &&
         updates.activity() != Activity::Changed;
}

[[noreturn, gnu::cold]] void refuse_step_count() {
  throw Refusal(kNoSite, "the model reads stepcount, so no two states of a run are alike",
                "count the steps that matter in a function of the model");
}

}  // namespace

Rig::Rig(const Subject& subject)
    : engine(subject.model),
      enumerator(engine, subject.bounds, subject.clocks),
      chooses_at_start(subject.chooses_at_start) {
  engine.machine().limits = subject.limits;
  engine.machine().limits.stack_floor = stack_floor();
  if (subject.policy) engine.set_policy(*subject.policy);
  for (const ConditionInfo* invariant : subject.invariants) {
    if (!invariant->reads_inputs) state_invariants.push_back(invariant);
    if (invariant->reads_inputs || subject.checking == Checking::AfterEachStep) {
      step_invariants.push_back(invariant);
    }
  }
  engine.set_invariants(step_invariants);
}

Outcome Rig::initialize() {
  if (engine.initialize() == Outcome::Failed) return Outcome::Failed;
  const View<FunctionInfo> functions = engine.model().functions;
  if (!chooses_at_start || std::ranges::none_of(functions, is_choice_cache)) return Outcome::Done;
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    const FunctionInfo& info = functions[function];
    if (info.initial == kNone || info.starts_from_inputs || is_input(info)) continue;
    std::optional<std::vector<std::vector<Value>>> domain;
    engine.look([&] {
      domain = combinations_of_types(engine.machine(), info.parameters, kMostListedLocations);
    });
    if (!domain) continue;
    // What fails here is left for the step that needs it.
    for (const std::vector<Value>& arguments : *domain) engine.read(function, items_of(arguments));
  }
  return Outcome::Done;
}

Outcome Rig::check_invariants() {
  for (const ConditionInfo* invariant : state_invariants) {
    if (engine.check(*invariant, FailureKind::Invariant) == Outcome::Failed) return Outcome::Failed;
  }
  return Outcome::Done;
}

Stepper::Stepper(const Subject& subject, Journal& journal)
    : rig_(subject),
      packer_(initialized(), journal),
      keeps_time_(enumerator().clocks().tick() != 0 || enumerator().clocks().has_floors()),
      skips_contention_(subject.policy.value_or(engine().model().scheduling.policy) ==
                        Policy::Default),
      is_scheduled_(engine().model().scheduling.agents != kNone),
      has_services_(engine().model().services != kNone),
      has_first_inputs_(std::ranges::any_of(engine().model().functions, keeps_first_values)) {
  if (skips_contention_) engine().forbid_retry();
  if (enumerator().clocks().tick() != 0) stamps_.emplace(engine(), subject.clocks.is_absolute);
  if (rig_.step_invariants.empty() && !keeps_time_)
    direct_step_ = DirectStep::make(engine(), packer_);
}

Engine& Stepper::initialized() {
  rig_.enumerator.begin_replay({});
  // It has succeeded once before, so only memory can be lacking.
  if (engine().initialize() == Outcome::Failed) throw std::bad_alloc();
  engine().forget_inputs();
  return engine();
}

void Stepper::observe(const Specification& specification) {
  if (!specification.atoms.empty()) labeller_.emplace(engine(), specification);
  has_assumptions_ = specification.has_assumptions();
  rig_.enumerator.set_fixing(fixing_for(specification));
}

Bits Stepper::pack_initial(const Engine& initialized) {
  packer_.note_state_of(initialized.machine());
  if (initialized.model().dialect == Dialect::CoreAsm) {
    note_turn(kPrelude);
  } else if (has_first_inputs_ || keeps_time_) {
    note_turn(kFirst);
  }
  return packer_.pack();
}

void Stepper::note_turn(Value turn) {
  if (!keeps_time_) return packer_.note_context(std::move(turn));
  const Clocks& clocks = enumerator().clocks();
  std::vector<Value> parts = clocks.has_floors() ? clocks.floors_after(enumerator().inputs())
                                                 : std::vector{Value::integer(clocks.now)};
  parts.insert(parts.begin(), std::move(turn));
  packer_.note_context(make_collection(Kind::Tuple, items_of(parts)));
}

void Stepper::recall_time() {
  const Items parts = flat_items(packer_.context());
  Clocks& clocks = enumerator().clocks();
  if (clocks.has_floors()) return clocks.set_floors({parts.begin() + 1, parts.size() - 1});
  clocks.now = parts[1].integer();
}

// The steps start from the aged state, so that ageing counts as no change of theirs.
void Stepper::tick() {
  Clocks& clocks = enumerator().clocks();
  if (__builtin_add_overflow(clocks.now, clocks.tick(), &clocks.now)) {
    throw Refusal(kNoSite, "the time has passed 292 years", "try a shorter --tick");
  }
  clocks.now = stamps_->normalize(clocks.now);
  for (const Binding& stamp : stamps_->changes()) {
    Storage& storage = engine().machine().storage(stamp.function);
    const Slot slot = storage.locate(items_of(stamp.arguments));
    Value old = storage.load(slot);
    storage.store(slot, stamp.value);
    packer_.note_update(storage, slot);
    storage.store(slot, std::move(old));
    storage.release_if_blank(slot);
  }
  note_turn(turn());
  load(packer_.pack());
}

void Stepper::refuse_late_choice() const {
  if (!rig_.chooses_at_start || rig_.enumerator.fixing() != Fixing::AllInputs) return;
  throw Refusal(kNoSite,
                "an initial value is chosen over an endless or growing domain, or by way of an "
                "input, which is too late for a CTL property",
                "leave such properties out with --property or --safety");
}

void Stepper::enter(Bits state) {
  if (packer_.has_unrecorded_changes()) packer_.drop_notes();
  state_.assign(state.begin(), state.end());
  load(state_);
  rig_.enumerator.begin_state();
  is_first_situation_ = true;
  is_checked_ = rig_.state_invariants.empty();
}

void Stepper::load(Bits state) {
  packer_.load(state);
  engine().adopt_state(is_first() ? 0 : 1, is_first() ? Value() : turn());
  if (keeps_time_) recall_time();
}

Stepper::Result Stepper::next_situation() {
  Result result = Result::Exhausted;
  while (result == Result::Exhausted) {
    if (!std::exchange(is_first_situation_, false)) {
      if (packer_.has_met_choice()) refuse_late_choice();
      if (!rig_.enumerator.next_situation()) return Result::Exhausted;
      engine().abandon();
      packer_.drop_notes();
      if (packer_.has_unrecorded_changes() || has_ticked_) load(state_);
    }
    result = evaluate_situation();
  }
  rig_.enumerator.begin_steps();
  ++situations_;
  is_first_step_ = true;
  return result;
}

Stepper::Result Stepper::evaluate_situation() {
  has_ticked_ = stamps_ && !is_first() && rig_.enumerator.decide_tick();
  if (has_ticked_) tick();
  if (is_prelude()) return Result::Found;
  if (labeller_) {
    const Labeller::Result result = labeller_->evaluate();
    if (result == Labeller::Result::Excluded) return Result::Exhausted;
    if (result == Labeller::Result::Failed) {
      failure_ = labeller_->failure();
      return Result::Failed;
    }
    // A clock with a bound is an input like any other, of which nothing is assumed.
    if (has_ticked_ || !stamps_) labeller_->note_tick();
    // An agent that reads an input is not idle, and shows that by asking for it.
    if (has_services_) engine().forget_inputs();
  }
  if (!is_checked_ && check_invariants() == Result::Failed) return Result::Failed;
  // A shared location that has been read keeps its value.
  if (packer_.has_unrecorded_changes() && (labeller_ || !rig_.state_invariants.empty()))
    load(packer_.pack());
  return Result::Found;
}

Stepper::Result Stepper::check_invariants() {
  const std::size_t asked = answers().size();
  if (rig_.check_invariants() == Outcome::Failed) {
    failure_ = engine().failure();
    return Result::Failed;
  }
  // The verdict stands for the state's other situations, unless it may rest on an answer.
  is_checked_ = answers().size() == asked && !packer_.has_unrecorded_changes();
  return Result::Found;
}

[[gnu::noinline]] Outcome Stepper::attempt() {
  Engine& engine = rig_.engine;
  if (direct_step_) rig_.enumerator.repeat_step();
  const Outcome outcome = engine.attempt();
  has_moves_ = outcome == Outcome::Done;
  packer_.forget_gaps();
  was_idle_ = has_services_ && outcome == Outcome::Done && is_idling(engine);
  if (outcome == Outcome::Done) {
    for (const UndoRecord& record : engine.machine().updates.undo.records()) {
      packer_.note_update(*record.storage, record.slot);
    }
    if (is_scheduled_ || has_first_inputs_ || keeps_time_) note_turn(engine.next_turn());
  } else if (outcome == Outcome::Ended) {
    note_turn({});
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
    if (has_first_inputs_ && is_first()) packer_.restore_choices();
    if (engine.failure().kind == FailureKind::OutOfMemory) throw std::bad_alloc();
    if (skips_contention_ && engine.failure().kind == FailureKind::Contention) continue;
    failure_ = engine.failure();
    return Result::Failed;
  }
  return Result::Exhausted;
}

}  // namespace asmc::rt::verify
