// Setting an engine up, and all that it does between steps.
#include <asmc/declared_types.h>
#include <asmc/engine.h>
#include <asmc/format.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/scheduler.h"
#include "runtime/services/supervisor.h"

namespace asmc::rt {
namespace {

void refuse_unexplained_clash(const Updates& /*updates*/) { fail(kNoSite, "inconsistent updates"); }

}  // namespace

Engine::Engine(const ModelFactory& model)
    : type_test_(plain_misfit_text),
      refuse_clash_(refuse_unexplained_clash),
      machine_(model.create()),
      moves_(1) {
  machine_->environment = this;
  for (const EngineParts::Part add_part : model.info->parts) add_part(*this);
}

void EngineParts::agents(Engine& engine) {
  engine.scheduler_ = std::make_unique<Scheduler>(engine.machine());
  engine.prepare_retry_ = &Engine::prepare_retry;
}

void EngineParts::clashes(Engine& engine) {
  engine.refuse_clash_ = [](const Updates& updates) { updates.log.fail_on_clash(0); };
  engine.failure_of_ = failure_of;
}

void EngineParts::services(Engine& engine) {
  engine.supervisor_ = services::make_supervisor(engine.machine());
  engine.conclude_ = &Engine::conclude;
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

Outcome Engine::execute(Entry rule, Items arguments) {
  return guarded([&] {
    machine_->call(rule, arguments);
    if (!machine_->updates.try_apply({})) refuse_clash_(machine_->updates);
    if (supervisor_) {
      supervisor_->settle();
      supervisor_->complete();
      supervisor_->note_activity();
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

void Engine::deliver_output() {
  // A native rule may call back into the engine.
  std::vector<Output> outputs = std::exchange(output_, {});
  std::vector<Value> overwritten;
  for (const Output& output : outputs) {
    if (output.kind == OutputKind::Print) {
      host_->print(string_view_of(output.content));
    } else if (output.kind == OutputKind::NativeRule) {
      host_->call_native(static_cast<std::uint32_t>(output.target.integer()),
                         flat_items(output.content), kNoSite);
    } else {
      // All the lines that one step writes to a file end up in it.
      const bool is_first = output.kind == OutputKind::WriteFile &&
                            std::ranges::find(overwritten, output.target) == overwritten.end();
      if (is_first) overwritten.push_back(output.target);
      host_->write_file(string_view_of(output.target), string_view_of(output.content),
                        is_first ? FileMode::Overwrite : FileMode::Append);
    }
  }
  outputs.clear();
  output_ = std::move(outputs);
}

Outcome Engine::give_up(const Fault& fault) { return give_up(failure_of_(fault, model())); }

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
