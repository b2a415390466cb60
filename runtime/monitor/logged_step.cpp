#include "runtime/monitor/logged_step.h"

#include <algorithm>

namespace asmc::rt::monitor {
namespace {

int compare_with(const Binding& binding, std::uint32_t function, Items arguments) {
  if (binding.function != function) return binding.function < function ? -1 : 1;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (const int order = compare(binding.arguments[index], arguments[index])) return order;
  }
  return 0;
}

}  // namespace

const std::string* observe(Settings& settings, const ModelInfo& model,
                           const std::vector<std::string>& names) {
  for (const FunctionInfo& function : model.functions) {
    settings.observed.push_back(can_be_observed(function) &&
                                (names.empty() || std::ranges::count(names, function.name) > 0));
  }
  const auto unknown = std::ranges::find_if(names, [&](const std::string& name) {
    return std::ranges::none_of(model.functions, [&](const FunctionInfo& function) {
      return function.name == name && (can_be_observed(function) || is_input(function));
    });
  });
  return unknown != names.end() ? &*unknown : nullptr;
}

const Binding* time_in(const LoggedStep& step, const ModelInfo& model) {
  const Binding* finest = nullptr;
  const auto unit_of = [&](const Binding& input) {
    return clock_unit(model.functions[input.function].source);
  };
  for (const Binding& input : step.inputs) {
    if (!unit_of(input) || !input.value.word().is_small()) continue;
    if (model.functions[input.function].first_values_of != kNone) continue;
    if (finest == nullptr || unit_of(input) < unit_of(*finest)) finest = &input;
  }
  return finest;
}

int compare_locations(const Binding& left, const Binding& right) {
  return compare_with(left, right.function, items_of(right.arguments));
}

void sort_by_location(std::vector<Binding>& bindings) {
  if (bindings.size() < 2) return;
  std::ranges::stable_sort(bindings, [](const Binding& left, const Binding& right) {
    return compare_locations(left, right) < 0;
  });
}

void keep_latest(std::vector<Binding>& bindings) {
  sort_by_location(bindings);
  const auto is_same = [](const Binding& left, const Binding& right) {
    return compare_locations(left, right) == 0;
  };
  bindings.erase(bindings.begin(), std::unique(bindings.rbegin(), bindings.rend(), is_same).base());
}

const Binding* find_location(const std::vector<Binding>& sorted, std::uint32_t function,
                             Items arguments) {
  const auto found = std::ranges::partition_point(sorted, [&](const Binding& binding) {
    return compare_with(binding, function, arguments) < 0;
  });
  const bool is_there = found != sorted.end() && compare_with(*found, function, arguments) == 0;
  return is_there ? &*found : nullptr;
}

Binding binding_of(const Storage& storage, Slot slot) {
  Binding binding{storage.function(), std::vector<Value>(storage.layout().arity),
                  storage.load(slot)};
  storage.arguments_of(slot, binding.arguments.data());
  return binding;
}

Value cell_of(const Machine& machine, const Binding& location) {
  const Storage& storage = machine.storage(location.function);
  return storage.load(storage.find(items_of(location.arguments)));
}

bool is_in_domain(Engine& engine, const Binding& location) {
  const View<std::uint32_t> types = engine.model().functions[location.function].parameters;
  bool fits = true;
  const auto test = [&] {
    for (std::size_t index = 0; fits && index < types.size(); ++index) {
      fits = has_type(engine.machine(), types[index], location.arguments[index]);
    }
  };
  return engine.look(test) && fits;
}

}  // namespace asmc::rt::monitor
