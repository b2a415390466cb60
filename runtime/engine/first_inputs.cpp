// The inputs that initial values read are those of the initial state, however late one is needed.
// So the first step asks for them, and a cache keeps them.
#include <asmc/declared_types.h>
#include <asmc/engine.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/machine/step_start.h"

namespace asmc::rt {
namespace {

bool is_unset(const Storage& storage, Items arguments) {
  return storage.load(storage.find(arguments)).is_unset();
}

/// What fails here is left for the step that needs it.
template <class Action>
void try_aside(Updates& updates, const Action& action) {
  try {
    const Aside aside(updates);
    action();
  } catch (const Fault&) {
    return;
  }
}

/// False if the function may have further locations.
bool compute_initial_values(Machine& machine, std::uint32_t function) {
  const FunctionInfo& info = machine.info().functions[function];
  std::optional<std::vector<std::vector<Value>>> domain;
  try_aside(machine.updates, [&] {
    domain = combinations_of_types(machine, info.parameters, kMostListedLocations);
  });
  if (!domain) return false;
  for (const std::vector<Value>& arguments : *domain) {
    if (!is_unset(machine.storage(function), items_of(arguments))) continue;
    try_aside(machine.updates, [&] { machine.call(info.initial, items_of(arguments)); });
  }
  return std::ranges::none_of(info.parameters,
                              [&](std::uint32_t type) { return may_change(machine.info(), type); });
}

/// Keeps all that the initial state has of an input. One without arguments is asked for.
void keep_first_values(Machine& machine, std::uint32_t function) {
  Storage& cache = machine.storage(function);
  const Storage& input = machine.storage(machine.info().functions[function].first_values_of);
  std::vector<Value> arguments(cache.layout().arity);
  const auto keep = [&] {
    if (!is_unset(cache, items_of(arguments))) return;
    try_aside(machine.updates, [&] { machine.fetch_input(cache, items_of(arguments), kNoSite); });
  };
  if (arguments.empty()) return keep();
  for (Slot slot = input.first_slot(); slot != input.end_slot(); ++slot) {
    if (input.is_blank(slot)) continue;
    input.arguments_of(slot, arguments.data());
    keep();
  }
}

bool is_empty(const Storage& storage) {
  for (Slot slot = storage.first_slot(); slot != storage.end_slot(); ++slot) {
    if (!storage.is_blank(slot)) return false;
  }
  return true;
}

}  // namespace

void EngineParts::first_inputs(Engine& engine) {
  engine.ask_for_first_inputs_ = &Engine::ask_for_first_inputs;
  engine.first_input_ = &Engine::first_input;
  for (std::uint32_t function = 0; function < engine.model().functions.size(); ++function) {
    if (engine.model().functions[function].first_values_of == kNone) continue;
    engine.first_value_caches_.push_back(function);
  }
}

void Engine::ask_for_first_inputs() {
  const Raised asking_ahead(asking_ahead_);
  bool is_complete = true;
  for (std::uint32_t function = 0; function < model().functions.size(); ++function) {
    if (!model().functions[function].starts_from_inputs) continue;
    is_complete = compute_initial_values(*machine_, function) && is_complete;
  }
  if (is_complete) return;
  const StepStart start(machine_->updates);
  for (const std::uint32_t cache : first_value_caches_) keep_first_values(*machine_, cache);
}

Value Engine::first_input(std::uint32_t cache, Items arguments, Site site) {
  const std::uint32_t input = model().functions[cache].first_values_of;
  if (steps_ == 0 && model().functions[input].role == Role::Shared) {
    const StepStart start(machine_->updates);
    return machine_->read(input, arguments, site);
  }
  if (steps_ != 0) {
    const Raised fetching(machine_->is_fetching);
    if (std::optional<Value> value = host_->first_input(cache, arguments, site)) {
      // It was in the domain that the initial state had.
      const std::uint32_t type = model().functions[cache].result;
      admit_input(cache, arguments, *value, may_change(model(), type) ? kAnyTypeIndex : type, site);
      note_input(cache, arguments, *value);
      return std::move(*value);
    }
  }
  return machine_->read(input, arguments, site);
}

bool Engine::holds_first_inputs() const {
  return std::ranges::any_of(first_value_caches_, [&](std::uint32_t cache) {
    return !is_empty(machine_->storage(cache));
  });
}

void Engine::forget_first_inputs() {
  if (steps_ != 0 || started_from_inputs_ || !holds_first_inputs()) return;
  for (std::uint32_t function = 0; function < model().functions.size(); ++function) {
    if (is_cache_of_run(model().functions[function])) machine_->storage(function).clear();
  }
}

}  // namespace asmc::rt
