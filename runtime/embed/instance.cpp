#include <asmc/declared_types.h>
#include <asmc/engine.h>
#include <asmc/fault.h>
#include <asmc/format.h>
#include <asmc/instance.h>

#include "runtime/embed/standard_arithmetic.h"
#include "runtime/embed/world.h"
#include "runtime/engine/stack_floor.h"

namespace asmc {

class Instance::Run {
 public:
  explicit Run(const rt::ModelFactory& model, rt::Setup setup = {})
      : factory(model), engine(model), world(engine, std::move(setup)) {}

  std::unique_ptr<Run> clone();

  /// Makes the initial state unless that has been done. A failed attempt is made again next time.
  rt::Outcome start();
  void start_or_throw();
  Any result_of(const std::optional<rt::Value>& value) const;
  std::vector<rt::Value> to_values(rt::View<std::uint32_t> types,
                                   const std::vector<Any>& arguments);
  std::vector<rt::Value> location(std::uint32_t function, const std::vector<Any>& arguments);
  void store_shared(const rt::Setup::Location& shared, const Any& value);

  const rt::ModelFactory& factory;
  rt::Engine engine;
  rt::World world;
  bool initialized = false;
  bool checked = false;
};

std::unique_ptr<Instance::Run> Instance::Run::clone() {
  const rt::StandardArithmetic arithmetic;
  auto copy = std::make_unique<Run>(factory, world.setup());
  if (initialized && !copy->engine.restore(engine.save())) throw Error("cannot copy the state");
  copy->engine.generator() = engine.generator();
  copy->engine.clock() = engine.clock();
  copy->initialized = initialized;
  copy->checked = checked;
  return copy;
}

rt::Outcome Instance::Run::start() {
  engine.machine().limits.stack_floor = rt::stack_floor();
  if (!initialized) {
    if (engine.initialize() == rt::Outcome::Failed) return rt::Outcome::Failed;
    initialized = true;
    for (const auto& [input, value] : world.setup().inputs) store_shared(input, value);
  }
  if (!checked && engine.check_state() == rt::Outcome::Failed) return rt::Outcome::Failed;
  checked = true;
  return rt::Outcome::Done;
}

void Instance::Run::start_or_throw() {
  if (start() == rt::Outcome::Failed) throw Error(rt::describe(engine.failure()));
}

Any Instance::Run::result_of(const std::optional<rt::Value>& value) const {
  if (!value) throw Error(rt::describe(engine.failure()));
  return Any::from_value(*value);
}

// Generated code trusts the declared types of what comes from outside.
std::vector<rt::Value> Instance::Run::to_values(rt::View<std::uint32_t> types,
                                                const std::vector<Any>& arguments) try {
  const rt::ModelInfo& model = engine.model();
  std::vector<rt::Value> values;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    values.push_back(arguments[i].to_value(model.dialect));
    if (rt::has_type(engine.machine(), types[i], values[i])) continue;
    throw Error(rt::brief(values[i], model) + " is not in " + model.types[types[i]].name);
  }
  return values;
} catch (const rt::Fault& fault) {
  throw Error(rt::describe(rt::failure_of(fault, engine.model())));
}

std::vector<rt::Value> Instance::Run::location(std::uint32_t function,
                                               const std::vector<Any>& arguments) {
  const rt::FunctionInfo& info = engine.model().functions[function];
  return to_values(info.parameters,
                   info.variadic ? std::vector<Any>(1, Any(arguments)) : arguments);
}

// A shared location is fetched only while it has no value, so a new one has to be put in place.
void Instance::Run::store_shared(const rt::Setup::Location& shared, const Any& value) {
  const rt::FunctionInfo& info = engine.model().functions[shared.first];
  if (info.role != rt::Role::Shared) return;
  const std::vector<rt::Value> arguments = location(shared.first, shared.second);
  rt::Value stored = to_values({&info.result, 1}, {value}).front();
  rt::Storage& storage = engine.machine().storage(shared.first);
  storage.store(storage.locate({arguments.data(), arguments.size()}), std::move(stored));
}

Instance::Instance(const rt::ModelFactory& model) : run_(std::make_unique<Run>(model)) { seed(0); }
Instance::Instance(const Instance& other) : run_(other.run_->clone()) {}
Instance::Instance(Instance&& other) noexcept = default;
Instance& Instance::operator=(const Instance& other) { return *this = Instance(other); }
Instance& Instance::operator=(Instance&& other) noexcept = default;
Instance::~Instance() = default;

Status Instance::run(std::uint64_t count) {
  const rt::StandardArithmetic arithmetic;
  rt::Outcome outcome = run_->start();
  if (outcome == rt::Outcome::Done) outcome = run_->engine.run(count);
  if (outcome == rt::Outcome::Failed) return {.ended = false, .failure = run_->engine.failure()};
  return {.ended = outcome == rt::Outcome::Ended, .failure = std::nullopt};
}

std::uint64_t Instance::steps() const { return run_->engine.steps(); }

void Instance::seed(std::uint64_t seed) { run_->engine.seed(seed); }

Clock& Instance::clock() { return run_->engine.clock(); }

void Instance::use_output(OutputSink sink) { run_->world.setup().output = std::move(sink); }

void Instance::use_choices(ChoiceSource source) {
  run_->world.setup().choices = std::move(source);
  run_->world.connect_choices();
}

void Instance::use_policy(Policy policy) {
  run_->world.setup().policy = policy;
  use_policy(Scheduler());
}

void Instance::use_policy(Scheduler scheduler) {
  run_->world.setup().scheduler = std::move(scheduler);
  run_->world.connect_policy();
}

void Instance::add_module(std::string source, HostModule module) {
  run_->world.setup().modules.add(std::move(source), std::move(module));
}

std::string Instance::format(const Any& value) const {
  const rt::StandardArithmetic arithmetic;
  const rt::ModelInfo& model = run_->engine.model();
  return rt::format(value.to_value(model.dialect), model);
}

void Instance::bind_natives(rt::NativeDispatch dispatch) {
  run_->world.setup().natives = std::move(dispatch);
}

Any Instance::read_location(std::uint32_t function, const std::vector<Any>& arguments) const {
  const rt::StandardArithmetic arithmetic;
  run_->start_or_throw();
  const std::vector<rt::Value> values = run_->location(function, arguments);
  return run_->result_of(run_->engine.read(function, {values.data(), values.size()}));
}

Any Instance::evaluate_entry(rt::Entry entry, const std::vector<std::uint32_t>& types,
                             const std::vector<Any>& arguments) const {
  const rt::StandardArithmetic arithmetic;
  run_->start_or_throw();
  const std::vector<rt::Value> values = run_->to_values({types.data(), types.size()}, arguments);
  return run_->result_of(run_->engine.evaluate(entry, {values.data(), values.size()}));
}

void Instance::write_input(std::uint32_t function, std::vector<Any> arguments, Any value) {
  const rt::StandardArithmetic arithmetic;
  rt::Setup::Location input{function, std::move(arguments)};
  if (run_->initialized) run_->store_shared(input, value);
  if (steps() == 0) run_->world.setup().first_inputs.insert_or_assign(input, value);
  run_->world.setup().inputs.insert_or_assign(std::move(input), std::move(value));
  run_->engine.forget_inputs();
}

}  // namespace asmc
