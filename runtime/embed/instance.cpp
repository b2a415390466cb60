#include <asmc/fault.h>
#include <asmc/format.h>
#include <asmc/instance.h>

#include <algorithm>

#include "runtime/embed/run.h"
#include "runtime/embed/standard_arithmetic.h"
#include "runtime/values/texts.h"

namespace asmc {

std::unique_ptr<Instance::Run> Instance::Run::clone() {
  const rt::StandardArithmetic arithmetic;
  auto copy = std::make_unique<Run>(factory);
  copy->world.inputs = world.inputs.copy(engine.model().dialect);
  copy->world.first_inputs = world.first_inputs.copy(engine.model().dialect);
  copy->world.callbacks = world.callbacks;
  copy->world.connect_choices();
  copy->world.connect_policy();
  if (initialized && !copy->engine.restore(engine.save())) throw Error("cannot copy the state");
  copy->engine.generator() = engine.generator();
  copy->engine.clock() = engine.clock();
  copy->initialized = initialized;
  copy->checked = checked;
  return copy;
}

rt::Outcome Instance::Run::start() {
  engine.guard_stack();
  if (!initialized) {
    if (engine.initialize() == rt::Outcome::Failed) return rt::Outcome::Failed;
    initialized = true;
    for (const auto& [input, value] : world.inputs) {
      store_shared(input.function, rt::items_of(input.arguments), value);
    }
  }
  if (!checked && engine.check_state() == rt::Outcome::Failed) return rt::Outcome::Failed;
  checked = true;
  return rt::Outcome::Done;
}

void Instance::Run::start_or_throw() {
  if (start() == rt::Outcome::Failed) throw Error(rt::describe(engine.failure()));
}

Status Instance::Run::status_of(rt::Outcome outcome) const {
  Status status{.ended = outcome == rt::Outcome::Ended, .failure = std::nullopt};
  if (outcome == rt::Outcome::Failed) status.failure.emplace(engine.failure());
  return status;
}

rt::Value Instance::Run::result_of(std::optional<rt::Value> value) const {
  if (!value) throw Error(rt::describe(engine.failure()));
  return std::move(*value);
}

void Instance::Run::check_types(rt::View<std::uint32_t> types, rt::Items values) const try {
  for (std::size_t index = 0; index < values.size(); ++index) {
    const std::string why = engine.misfit(types[index], values[index]);
    if (!why.empty())
      throw Error(rt::joined({rt::brief(values[index], engine.model()), " is ", why}));
  }
} catch (const rt::Fault& fault) {
  throw Error(rt::describe(rt::failure_of_error(fault, engine.model())));
}

// A shared location is fetched only while it has no value, so a new one has to be put in place.
void Instance::Run::store_shared(std::uint32_t function, rt::Items arguments,
                                 const rt::Value& value) {
  const rt::FunctionInfo& info = engine.model().functions[function];
  if (info.role != rt::Role::Shared) return;
  check_types(info.parameters, arguments);
  check_types({&info.result, 1}, {&value, 1});
  rt::Storage& storage = engine.machine().storage(function);
  storage.store(storage.locate(arguments), value);
}

Instance::Instance(const rt::ModelFactory& model) : run_(std::make_unique<Run>(model)) { seed(0); }
Instance::Instance(const Instance& other) : run_(other.run_->clone()) {}
Instance::Instance(Instance&& other) noexcept = default;
Instance& Instance::operator=(const Instance& other) { return *this = Instance(other); }
Instance& Instance::operator=(Instance&& other) noexcept = default;
Instance::~Instance() = default;

Status Instance::run(std::uint64_t count) {
  const rt::StandardArithmetic arithmetic;
  const rt::Outcome outcome = run_->start();
  return run_->status_of(outcome == rt::Outcome::Done ? run_->engine.run(count) : outcome);
}

std::uint64_t Instance::steps() const { return run_->engine.steps(); }

void Instance::seed(std::uint64_t seed) { run_->engine.seed(seed); }

Clock& Instance::clock() { return run_->engine.clock(); }

void Instance::use_output(OutputSink sink) { run_->world.callbacks.output = std::move(sink); }

void Instance::use_choices(ChoiceSource source) {
  run_->world.callbacks.choices = std::move(source);
  run_->world.connect_choices();
}

void Instance::use_policy(Policy policy) {
  run_->world.callbacks.policy = policy;
  run_->world.callbacks.scheduler = nullptr;
  run_->world.connect_policy();
}

void Instance::use_policy(Scheduler scheduler) {
  auto& installed = run_->world.callbacks.scheduler;
  installed = nullptr;
  if (scheduler) {
    installed = [pick = std::move(scheduler)](rt::Items active) {
      std::vector<std::size_t> chosen = pick(rt::to_any(active));
      if (chosen.empty() || std::ranges::max(chosen) >= active.size()) {
        rt::fail(rt::kNoSite,
                 "the host's scheduler must pick at least one agent, and only active ones");
      }
      return chosen;
    };
  }
  run_->world.connect_policy();
}

std::string Instance::format(const Any& value) const {
  const rt::StandardArithmetic arithmetic;
  return rt::format(any_to_model(value), run_->engine.model());
}

void Instance::bind_natives(rt::NativeDispatch dispatch) {
  run_->world.callbacks.natives = [typed = std::move(dispatch), &model = run_->engine.model()](
                                      std::uint32_t native, rt::Items arguments, rt::Site site) {
    return rt::dispatch_native(typed, model, native, arguments, site);
  };
}

rt::Value Instance::scalar_to_model(const Any& value) const {
  const rt::StandardArithmetic arithmetic;
  return value.to_scalar(run_->engine.model().dialect);
}

rt::Value Instance::any_to_model(const Any& value) const {
  const rt::StandardArithmetic arithmetic;
  return value.to_value(run_->engine.model().dialect);
}

rt::Value Instance::read_location(std::uint32_t function, Values arguments) const {
  const rt::StandardArithmetic arithmetic;
  run_->start_or_throw();
  run_->check_types(run_->engine.model().functions[function].parameters, view_of(arguments));
  return run_->result_of(run_->engine.read(function, view_of(arguments)));
}

rt::Value Instance::evaluate_entry(rt::Entry entry, std::initializer_list<std::uint32_t> types,
                                   Values arguments) const {
  const rt::StandardArithmetic arithmetic;
  run_->start_or_throw();
  run_->check_types(view_of(types), view_of(arguments));
  return run_->result_of(run_->engine.evaluate(entry, view_of(arguments)));
}

void Instance::write_input(std::uint32_t function, Values arguments, const rt::Value& value) {
  const rt::StandardArithmetic arithmetic;
  if (run_->initialized) run_->store_shared(function, view_of(arguments), value);
  if (steps() == 0) run_->world.first_inputs.set(function, view_of(arguments), value);
  run_->world.inputs.set(function, view_of(arguments), value);
  run_->engine.forget_inputs();
}

}  // namespace asmc
