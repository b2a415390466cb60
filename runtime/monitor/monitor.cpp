#include "runtime/monitor/monitor.h"

#include <algorithm>
#include <new>
#include <utility>

#include "runtime/values/texts.h"

namespace asmc::rt::monitor {
namespace {

void obstruct(Departure* departure, const SourcePosition& position, const std::string& text) {
  if (departure != nullptr) departure->add_obstacle(position, text);
}

/// Sets the clock, if the step has a time.
void take_time(Clock& clock, const LoggedStep& step, const ModelInfo& model) {
  const Binding* time = time_in(step, model);
  if (time == nullptr) return;
  clock.set(time->value.integer(), clock_unit(model.functions[time->function].source).value_or(1));
}

/// The values and arguments of the step's updates, and what they add to a number or take from it.
std::vector<Value> hunches_for(const LoggedStep& step, Engine& engine) {
  std::set<Value, Ascending> hunches{Value::integer(0)};
  for (const Binding& update : step.updates) {
    if (update.value.is_unset()) continue;
    hunches.insert(update.value);
    hunches.insert(update.arguments.begin(), update.arguments.end());
    if (!update.value.word().is_small() || !is_in_domain(engine, update)) continue;
    const std::optional<Value> old = engine.peek(update.function, items_of(update.arguments));
    if (!old || !old->word().is_small()) continue;
    hunches.insert(Value::integer(update.value.integer() - old->integer()));
    hunches.insert(Value::integer(old->integer() - update.value.integer()));
  }
  return {hunches.begin(), hunches.end()};
}

}  // namespace

Monitor::Monitor(const ModelFactory& model, Settings settings)
    : model_(model),
      settings_(std::move(settings)),
      engine_(model),
      guesser_(settings_),
      states_(engine_) {}

void Monitor::set_up(Engine& engine) {
  engine.machine().limits = settings_.limits;
  engine.guard_stack();
  if (settings_.policy) engine.set_policy(*settings_.policy);
  guesser_.serve(engine);
}

Judgement Monitor::start(const LoggedStep& step) {
  for (const PropertyInfo& property : model_.info->properties) {
    if (property.kind != PropertyKind::Assumption) continue;
    if (model_.info->formulas[property.formula].kind == FormulaKind::Atom) continue;
    return {Judgement::Kind::Unsearched,
            {.position = position_of(property.site, *model_.info),
             .message = "an assumption cannot have temporal operators"}};
  }
  guesser_.set_first_inputs(step.inputs);
  return judge(step, 0, &Monitor::search_starts);
}

Judgement Monitor::follow(const LoggedStep& step) {
  if (!has_started()) {
    Judgement judgement = start({.inputs = step.inputs});
    if (judgement.kind != Judgement::Kind::Follows) return judgement;
  }
  return judge(step, steps_ + 1, &Monitor::search_steps);
}

void Monitor::rewrite_states(
    const std::function<std::vector<Binding>(Engine&, PossibleState&)>& rewrite) {
  std::set<PossibleState> rewritten;
  for (const PossibleState& state : states()) {
    PossibleState copy = state;
    states_.enter(state, steps_);
    std::vector<Binding> changes = rewrite(engine_, copy);
    states_.leave();
    add_state(rewritten, states_.changed(std::move(copy), std::move(changes)));
  }
  states_.replace(std::move(rewritten));
}

Engine& Monitor::example() {
  states_.enter(states().front(), steps_);
  return engine_;
}

Judgement Monitor::judge(const LoggedStep& step, std::uint64_t number,
                         void (Monitor::*search)(Round&)) {
  Round round{step};
  (this->*search)(round);
  if (round.successors.empty() && guesser_.omission()) {
    round.has_hunches = true;
    (this->*search)(round);
  }
  if (is_full(round)) {
    return {Judgement::Kind::TooManyStates,
            {.step = number,
             .message = joined({"the log leaves the model more than ",
                                digits_of(settings_.most_states), " possible states"})}};
  }
  if (!round.successors.empty()) {
    states_.replace(std::move(round.successors));
    steps_ = number;
    take_time(logged_time_, step, *model_.info);
    return {};
  }
  if (const std::optional<Omission>& omission = guesser_.omission()) {
    return {Judgement::Kind::Unsearched,
            {.step = number,
             .position = position_of(omission->site, *model_.info),
             .message = omission->message},
            omission->function};
  }
  Departure departure(*model_.info, step);
  round.departure = &departure;
  (this->*search)(round);
  return {Judgement::Kind::Departs,
          {.kind = FailureKind::Check,
           .step = number,
           .message = "the log departs from the model",
           .notes = departure.notes()}};
}

void Monitor::search_starts(Round& round) {
  const PossibleState none;
  guesser_.begin(round.step, none);
  do {
    if (settings_.heartbeat) settings_.heartbeat();
    try_start(round);
  } while (!is_full(round) && guesser_.next_attempt());
}

// The rule that makes the initial state cannot be undone, so each attempt has an engine of its own.
void Monitor::try_start(Round& round) {
  Engine engine(model_);
  set_up(engine);
  engine.clock() = {.mode = settings_.clock, .tick = settings_.tick};
  take_time(engine.clock(), round.step, *model_.info);
  guesser_.begin_choices();
  if (!has_succeeded(engine.start(), engine, round)) return;
  Comparison comparison(engine, round.step, {.observed = settings_.observed});
  if (!agrees(comparison, engine, round)) return;
  PossibleState state = states_.state_of(engine);
  state.inputs = guesser_.inputs();
  sort_by_location(state.inputs);
  state.past = past_after(nullptr);
  add_state(round.successors, std::move(state));
}

void Monitor::search_steps(Round& round) {
  set_up(engine_);
  for (const PossibleState& before : states()) {
    states_.leave();
    if (is_ahead_of_log(before, round.step)) {
      obstruct(round.departure, {}, "the steps before have needed more time than the log gives");
      continue;
    }
    const std::vector<Binding> shared = shared_values(round.step, before);
    states_.enter(before, steps_);
    if (!admits(round.step.inputs, round)) continue;
    std::optional<PossibleState> given;
    if (!shared.empty()) {
      states_.leave();
      given = states_.changed(before, shared);
      states_.enter(*given, steps_);
    }
    const PossibleState& state = given ? *given : before;
    guesser_.set_hunches(round.has_hunches ? hunches_for(round.step, engine_)
                                           : std::vector<Value>());
    guesser_.begin(round.step, state);
    do {
      if (settings_.heartbeat) settings_.heartbeat();
      try_step(round, state, shared);
      engine_.abandon();
      states_.restore(guesser_.shared_inputs());
    } while (!is_full(round) && guesser_.next_attempt());
    if (is_full(round)) break;
  }
  states_.leave();
}

// What the world writes before the step. The initial state may have asked for some of it already.
std::vector<Binding> Monitor::shared_values(const LoggedStep& step,
                                            const PossibleState& state) const {
  std::vector<Binding> shared;
  for (const Binding& input : step.inputs) {
    if (model_.info->functions[input.function].role != Role::Shared) continue;
    if (find_location(state.inputs, input.function, items_of(input.arguments)) != nullptr) continue;
    shared.push_back(input);
  }
  return shared;
}

// A log may set its clock back, but a time that was guessed must not lie beyond the next one.
bool Monitor::is_ahead_of_log(const PossibleState& state, const LoggedStep& step) const {
  const Binding* time = time_in(step, *model_.info);
  if (time == nullptr || settings_.clock != Clock::Mode::Manual) return false;
  const std::int64_t unit = clock_unit(model_.info->functions[time->function].source).value_or(1);
  const std::int64_t count = time->value.integer();
  return logged_time_.now / unit <= count && count < state.clock.now / unit;
}

// The engine tests only the inputs that a step reads.
bool Monitor::admits(const std::vector<Binding>& inputs, Round& round) {
  Machine& machine = engine_.machine();
  return std::ranges::all_of(inputs, [&](const Binding& input) {
    const FunctionInfo& function = model_.info->functions[input.function];
    const bool is_shared = function.role == Role::Shared;
    // A log may give one value to all the overloads of a name.
    if (!is_shared && (function.role != Role::Monitored || *function.overload != '\0')) return true;
    bool fits = !is_shared;
    engine_.look([&] { fits = has_type(machine, function.result, input.value); });
    if (fits && (!is_shared || machine.storage(input.function).can_hold(input.value))) return true;
    obstruct(round.departure, {},
             joined({location_text(*model_.info, input.function, items_of(input.arguments)),
                     " cannot be given ", brief(input.value, *model_.info), ", which is not in ",
                     model_.info->types[function.result].name}));
    return false;
  });
}

void Monitor::try_step(Round& round, const PossibleState& state,
                       const std::vector<Binding>& shared) {
  take_time(engine_.clock(), round.step, *model_.info);
  if (!shared.empty() && engine_.check_state() == Outcome::Failed) {
    has_succeeded(Outcome::Failed, engine_, round);
    return;
  }
  guesser_.begin_choices();
  const Outcome outcome = engine_.attempt();
  if (!has_succeeded(outcome, engine_, round)) return;
  Comparison comparison(engine_, round.step, settings_);
  if (comparison.has_failed() && round.departure == nullptr) return;

  PossibleState successor = states_.begin_successor();
  if (settings_.clock == Clock::Mode::Manual) {
    successor.unread_ticks = engine_.clock().was_read ? 1 : state.unread_ticks + 1;
  }
  if (outcome == Outcome::Done) successor.turn = engine_.next_turn();
  std::vector<Binding> updates;
  for (const UndoRecord& record : engine_.machine().updates.undo.records()) {
    updates.push_back(binding_of(*record.storage, record.slot));
  }
  engine_.abandon();
  if (!meets_assumptions(round) || !agrees(comparison, engine_, round)) return;

  successor.past = past_after(state.past);
  if (successor.past) {
    successor.past->inputs.insert(successor.past->inputs.end(), shared.begin(), shared.end());
    successor.past->updates = updates;
  }
  states_.complete_successor(successor, guesser_.shared_inputs(), std::move(updates));
  add_state(round.successors, std::move(successor));
}

bool Monitor::has_succeeded(Outcome outcome, const Engine& engine, Round& round) {
  const bool fits_choices = guesser_.end_choices();
  if (outcome == Outcome::Failed) {
    const Failure& failure = engine.failure();
    if (failure.kind == FailureKind::OutOfMemory) throw std::bad_alloc();
    if (round.departure == nullptr) return false;
    obstruct(round.departure, failure.position, joined({"the model may fail: ", failure.message}));
    return false;
  }
  if (outcome == Outcome::Ended) obstruct(round.departure, {}, "no agent can move any more");
  if (!fits_choices) obstruct(round.departure, {}, "the logged choices do not fit the step");
  return fits_choices;
}

bool Monitor::agrees(Comparison& comparison, Engine& engine, Round& round) {
  const std::vector<Disagreement>& disagreements = comparison.conclude(engine);
  if (disagreements.empty()) return true;
  if (round.departure != nullptr) round.departure->add_alternative(disagreements);
  return false;
}

// They come after the step, so that the step asks its questions in the order of a run. The engine
// checks those that are invariants.
bool Monitor::meets_assumptions(Round& round) {
  const ModelInfo& model = *model_.info;
  if (steps_ == 0 && model.dialect == Dialect::CoreAsm) return true;
  return std::ranges::all_of(model.properties, [&](const PropertyInfo& property) {
    if (property.kind != PropertyKind::Assumption) return true;
    const std::optional<Value> holds = engine_.evaluate(model.formulas[property.formula].entry);
    if (holds && holds->is_true()) return true;
    obstruct(round.departure, position_of(property.site, model),
             joined({"an assumption excludes the step: ", property.text}));
    return false;
  });
}

std::shared_ptr<Past> Monitor::past_after(std::shared_ptr<Past> before) const {
  if (!settings_.keeps_runs) return nullptr;
  auto past = std::make_shared<Past>();
  past->before = std::move(before);
  past->inputs = guesser_.inputs();
  past->choices = guesser_.choices();
  return past;
}

}  // namespace asmc::rt::monitor
