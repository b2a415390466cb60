// Setting an engine up, and all that it does between steps.
#include <asmc/engine.h>

#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/scheduler.h"
#include "runtime/services/supervisor.h"

namespace asmc::rt {

Engine::Engine(const ModelFactory& model) : machine_(model.create()), moves_(1) {
  machine_->environment = this;
  if (model.info->scheduling.agents != kNone) scheduler_ = std::make_unique<Scheduler>(*machine_);
  supervisor_ = services::make_supervisor(*machine_);
  std::vector<const ConditionInfo*> invariants;
  for (const ConditionInfo& invariant : model.info->invariants) invariants.push_back(&invariant);
  set_invariants(invariants);
  for (std::uint32_t function = 0; function < model.info->functions.size(); ++function) {
    if (model.info->functions[function].first_values_of == kNone) continue;
    first_value_caches_.push_back(function);
  }
}

Engine::~Engine() = default;

void Engine::set_policy(Policy policy) {
  if (scheduler_) scheduler_->set_policy(policy);
}

void Engine::set_policy(SchedulingPolicy* policy) {
  if (scheduler_) scheduler_->set_policy(policy);
}

std::size_t Engine::active_agents() const { return scheduler_ ? scheduler_->active() : 1; }

Value Engine::turn() const { return scheduler_ ? scheduler_->turn() : Value(); }

Value Engine::next_turn() {
  if (!scheduler_) return {};
  const Value present = scheduler_->turn();
  scheduler_->pass_turn(moves_);
  Value next = scheduler_->turn();
  scheduler_->set_turn(present);
  return next;
}

Outcome Engine::start() {
  if (initialize() == Outcome::Failed || check_state() == Outcome::Failed) return Outcome::Failed;
  for (Observer* observer : observers_) observer->on_start(*this);
  choices_.clear();
  return Outcome::Done;
}

Outcome Engine::initialize() {
  if (model().start != kNone && execute(model().start) == Outcome::Failed) return Outcome::Failed;
  started_from_inputs_ = holds_first_inputs();
  return guarded([&] {
    if (scheduler_) scheduler_->adopt_state(scheduler_->turn());
    if (supervisor_) supervisor_->read_state();
    return Outcome::Done;
  });
}

void Engine::adopt_state(std::uint64_t steps, const Value& turn) {
  machine_->step = steps_ = steps;
  machine_->forget_inputs();
  inputs_.clear();
  if (supervisor_) supervisor_->read_state();
  if (scheduler_) scheduler_->adopt_state(turn);
}

Outcome Engine::execute(Entry rule) {
  return guarded([&] {
    machine_->call(rule, {});
    machine_->updates.apply({});
    if (supervisor_) {
      supervisor_->settle();
      supervisor_->complete();
    }
    finish_updates();
    if (scheduler_) {
      scheduler_->note_activity();
      scheduler_->refresh();
    }
    deliver_output();
    return Outcome::Done;
  });
}

std::optional<Value> Engine::evaluate(Entry term, Items arguments) {
  std::optional<Value> value;
  guarded([&] {
    value = machine_->call(term, arguments);
    machine_->finish_step();
    return Outcome::Done;
  });
  return value;
}

std::optional<Value> Engine::read(std::uint32_t function, Items arguments) {
  std::optional<Value> value;
  guarded([&] {
    value = machine_->read(function, arguments);
    machine_->finish_step();
    return Outcome::Done;
  });
  return value;
}

bool Engine::look(const std::function<void()>& action) {
  const Raised peeking(peeking_);
  try {
    action();
  } catch (const Fault&) {
    machine_->abandon_step();
    return false;
  }
  machine_->abandon_step();
  return true;
}

std::optional<Value> Engine::peek(std::uint32_t function, Items arguments) {
  std::optional<Value> value;
  look([&] { value = machine_->read(function, arguments); });
  return value;
}

void Engine::forget_inputs() {
  machine_->forget_inputs();
  inputs_.clear();
  forget_first_inputs();
}

void Engine::roll_back() {
  machine_->abandon_step();
  machine_->forget_inputs();
  output_.clear();
  machine_->mover = nullptr;
  for (Move& move : moves_) move.mailbox = nullptr;
}

// So that the run can be saved as it was before the failed step, which would then fail again.
void Engine::take_back_answers() {
  const std::uint64_t failed = std::exchange(machine_->step, steps_);
  if (failed == steps_) return;
  if (drawing_step_ == failed) generator_ = generator_before_;
  clock_.was_read = false;
  forget_first_inputs();
  for (const Binding& fetched : std::exchange(shared_, {})) {
    Storage& storage = machine_->storage(fetched.function);
    storage.store(storage.locate(items_of(fetched.arguments)), kUnset);
  }
}

Outcome Engine::give_up(const Fault& fault) { return give_up(failure_of(fault, model())); }

Outcome Engine::give_up(Failure failure) {
  failure.step = machine_->step;
  const Move* mover = machine_->mover;
  if (mover != nullptr && scheduler_) failure.agent = brief(mover->agent, model());
  failure_ = std::move(failure);
  has_failed_ = true;
  roll_back();
  take_back_answers();
  return Outcome::Failed;
}

}  // namespace asmc::rt
