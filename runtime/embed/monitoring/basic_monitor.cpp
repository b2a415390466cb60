// It has a folder to itself, so that only the programs which monitor link it.
#include <asmc/monitor.h>

#include <utility>

#include "runtime/embed/standard_arithmetic.h"
#include "runtime/monitor/monitor.h"
#include "runtime/values/texts.h"

namespace asmc {
namespace {

rt::monitor::Settings settings_for(const rt::ModelInfo& model,
                                   const std::vector<std::string>& names) {
  rt::monitor::Settings settings;
  if (const std::string* unknown = rt::monitor::observe(settings, model, names)) {
    throw Error(rt::joined({"the model has no dynamic function '", *unknown, "' to observe"}));
  }
  settings.bounds.resize(model.functions.size());
  return settings;
}

}  // namespace

struct rt::Watch {
  Watch(const rt::ModelFactory& factory, const std::vector<std::string>& observed)
      : model(*factory.info), monitor(factory, settings_for(model, observed)) {}

  rt::Binding binding_of(std::uint32_t function, std::initializer_list<Any> arguments,
                         const Any& value) const {
    const rt::StandardArithmetic arithmetic;
    rt::Binding binding{function, {}, value.to_value(model.dialect)};
    for (const Any& argument : arguments) {
      binding.arguments.push_back(argument.to_value(model.dialect));
    }
    return binding;
  }

  const rt::ModelInfo& model;
  rt::monitor::Monitor monitor;
  rt::monitor::LoggedStep step;
};

BasicMonitor::BasicMonitor(const rt::ModelFactory& model, const std::vector<std::string>& observed)
    : watch_(std::make_unique<rt::Watch>(model, observed)) {}
BasicMonitor::BasicMonitor(BasicMonitor&& other) noexcept = default;
BasicMonitor& BasicMonitor::operator=(BasicMonitor&& other) noexcept = default;
BasicMonitor::~BasicMonitor() = default;

Conformance BasicMonitor::step() {
  using Kind = rt::monitor::Judgement::Kind;
  const rt::StandardArithmetic arithmetic;
  rt::monitor::LoggedStep step = std::exchange(watch_->step, {});
  rt::monitor::keep_latest(step.inputs);
  rt::monitor::keep_latest(step.updates);
  rt::monitor::Judgement judgement = watch_->monitor.follow(step);
  if (judgement.kind == Kind::Follows) return {};
  if (watch_->monitor.has_made_up_time()) {
    judgement.failure.notes.push_back({{}, "where no time was given, a virtual clock stood in"});
  }
  return {std::move(judgement.failure), judgement.kind == Kind::Departs};
}

std::uint64_t BasicMonitor::steps() const { return watch_->monitor.steps(); }

std::size_t BasicMonitor::possible_states() const { return watch_->monitor.states().size(); }

void BasicMonitor::use_policy(rt::Policy policy) { watch_->monitor.settings().policy = policy; }

void BasicMonitor::limit_states(std::uint64_t count) {
  watch_->monitor.settings().most_states = count;
}

void BasicMonitor::note_input(std::uint32_t function, std::initializer_list<Any> arguments,
                              const Any& value) {
  watch_->step.inputs.push_back(watch_->binding_of(function, arguments, value));
}

void BasicMonitor::note_update(std::uint32_t function, std::initializer_list<Any> arguments,
                               const Any& value) {
  if (!watch_->monitor.settings().observed[function]) {
    throw Error(rt::joined({"'", watch_->model.functions[function].name, "' is not observed"}));
  }
  watch_->step.updates.push_back(watch_->binding_of(function, arguments, value));
}

void BasicMonitor::note_bound(std::uint32_t function, const Any& values) {
  const rt::Value list = watch_->binding_of(function, {}, values).value;
  const rt::Items items = rt::flat_items(list);
  watch_->monitor.settings().bounds[function].assign(items.begin(), items.end());
}

}  // namespace asmc
