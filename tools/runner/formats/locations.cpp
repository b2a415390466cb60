#include "tools/runner/formats/locations.h"

#include <asmc/declared_types.h>
#include <asmc/format.h>

#include <algorithm>
#include <numeric>
#include <string_view>
#include <tuple>

#include "tools/runner/formats/text.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kMostShown = 100;

bool is_before(Items left, Items right) {
  return std::ranges::lexicographical_compare(
      left, right, [](const Value& one, const Value& other) { return compare(one, other) < 0; });
}

auto sort_key(const FunctionInfo& function) {
  return std::tuple(std::string_view(function.name), function.parameters.size(),
                    std::string_view(function.overload));
}

/// The locations of one function, each as its arguments and then its value, in one array.
class Rows {
 public:
  explicit Rows(std::size_t arity) : arity_(arity) {}

  void add(Items arguments, Value value) {
    if (value.is_undef() || value.is_unset()) return;
    cells_.insert(cells_.end(), arguments.begin(), arguments.end());
    cells_.push_back(std::move(value));
  }

  void visit_in_order(const std::function<void(Items, const Value&)>& visit) const {
    std::vector<std::size_t> order(cells_.size() / (arity_ + 1));
    std::iota(order.begin(), order.end(), 0);
    const auto by_arguments = [&](std::size_t left, std::size_t right) {
      return is_before(arguments(left), arguments(right));
    };
    if (!std::ranges::is_sorted(order, by_arguments)) std::ranges::sort(order, by_arguments);
    for (const std::size_t row : order) visit(arguments(row), *arguments(row).end());
  }

 private:
  Items arguments(std::size_t row) const { return {&cells_[row * (arity_ + 1)], arity_}; }

  std::size_t arity_;
  std::vector<Value> cells_;
};

/// Adds the locations that are still unset.
void add_initial_values(Engine& engine, std::uint32_t function, Rows& rows) {
  const FunctionInfo& info = engine.model().functions[function];
  if (info.initial == kNone || info.variadic || info.role == Role::Universe) return;
  std::optional<std::vector<std::vector<Value>>> domain;
  engine.look([&] {
    domain = combinations_of_types(engine.machine(), info.parameters, kMostListedLocations);
  });
  if (!domain) return;
  const Storage& storage = engine.machine().storage(function);
  std::erase_if(*domain, [&](const std::vector<Value>& arguments) {
    return !storage.load(storage.find(items_of(arguments))).is_unset();
  });
  for (const std::vector<Value>& arguments : *domain) {
    rows.add(items_of(arguments), engine.peek(function, items_of(arguments)).value_or(Value()));
  }
}

std::string line_of(const ModelInfo& model, std::uint32_t function, Items arguments,
                    std::string_view sign, const Value& value) {
  return location_text(model, function, arguments)
      .append(sign)
      .append(format(value, model, Quoting::Quoted))
      .append("\n");
}

std::string lines_for(const ModelInfo& model, const std::vector<Binding>& bindings,
                      const char* indent, const char* sign) {
  std::string text;
  for (const auto& [function, arguments, value] : bindings) {
    text.append(indent).append(line_of(model, function, items_of(arguments), sign, value));
  }
  return text;
}

}  // namespace

std::vector<Binding> updates_of(const Engine& engine, HiddenLocations hidden) {
  const View<FunctionInfo> functions = engine.model().functions;
  std::vector<Binding> updates;
  for (const UndoRecord& record : engine.machine().updates.undo.records()) {
    const Storage& storage = *record.storage;
    const FunctionInfo& function = functions[storage.function()];
    if (!function.shown && !(hidden == HiddenLocations::Listed && function.role == Role::Hidden)) {
      continue;
    }
    std::vector<Value> arguments(storage.layout().arity);
    storage.arguments_of(record.slot, arguments.data());
    updates.push_back({storage.function(), std::move(arguments), storage.load(record.slot)});
  }
  std::ranges::stable_sort(updates, [&](const Binding& left, const Binding& right) {
    if (left.function == right.function) {
      return is_before(items_of(left.arguments), items_of(right.arguments));
    }
    return std::pair(sort_key(functions[left.function]), left.function) <
           std::pair(sort_key(functions[right.function]), right.function);
  });
  return updates;
}

std::vector<std::uint32_t> state_functions(const ModelInfo& model) {
  std::vector<std::uint32_t> functions;
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (info.shown && info.role != Role::Monitored) functions.push_back(function);
  }
  std::ranges::stable_sort(
      functions, {}, [&](std::uint32_t function) { return sort_key(model.functions[function]); });
  return functions;
}

void for_each_location(Engine& engine, std::uint32_t function,
                       const std::function<void(Items, const Value&)>& visit) {
  const Storage& storage = engine.machine().storage(function);
  std::vector<Value> arguments(storage.layout().arity);
  Rows rows(arguments.size());
  for (Slot slot = storage.first_slot(); slot < storage.end_slot(); ++slot) {
    if (storage.is_blank(slot)) continue;
    storage.arguments_of(slot, arguments.data());
    rows.add(items_of(arguments), storage.load(slot));
  }
  add_initial_values(engine, function, rows);
  rows.visit_in_order(visit);
}

void write_state(Engine& engine, OutputFile& file) {
  file.write(R"({"step":)" + std::to_string(engine.steps()) + R"(,"state":[)");
  std::string json;
  for (const std::uint32_t function : state_functions(engine.model())) {
    for_each_location(engine, function, [&](Items arguments, const Value& value) {
      append_json_location(json, engine.model(), function, arguments, value);
      file.write(json);
      json.assign(1, ',');
    });
  }
  file.write("]}\n");
}

std::string show_function(Engine& engine, std::uint32_t function) {
  std::string text;
  std::size_t count = 0;
  for_each_location(engine, function, [&](Items arguments, const Value& value) {
    if (++count > kMostShown) return;
    text.append("  ").append(line_of(engine.model(), function, arguments, " = ", value));
  });
  if (count <= kMostShown) return text;
  return text + "  ... and " + counted(count - kMostShown, "more location") + " of " +
         engine.model().functions[function].name + "; --state lists them all\n";
}

std::string show_state(Engine& engine) {
  std::string text;
  for (const std::uint32_t function : state_functions(engine.model())) {
    text += show_function(engine, function);
  }
  return text;
}

std::string show_final_state(Engine& engine) {
  return "state after " + counted(engine.steps(), "step") + ":\n" + show_state(engine);
}

std::string show_step(const Engine& engine, const std::vector<Binding>& inputs,
                      const Storyteller& teller) {
  const ModelInfo& model = engine.model();
  return teller.names().in("step " + std::to_string(engine.machine().step) + ":\n" +
                           show_inputs(model, inputs) + show_story(teller.story(), model) +
                           show_updates(model, updates_of(engine)));
}

std::string show_failed_step(const Engine& engine, const Storyteller& teller) {
  const Story& story = teller.story();
  if (story.step != engine.steps() + 1 || story.parts.empty()) return "";
  return "step " + std::to_string(story.step) + ": fails\n" + show_story(story, engine.model());
}

std::string show_inputs(const ModelInfo& model, const std::vector<Binding>& inputs) {
  return lines_for(model, inputs, "  input ", " = ");
}

std::string show_updates(const ModelInfo& model, const std::vector<Binding>& updates) {
  return lines_for(model, updates, "  ", " := ");
}

}  // namespace asmc::rt
