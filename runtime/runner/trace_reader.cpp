#include "runtime/runner/trace_reader.h"

#include <algorithm>
#include <set>
#include <utility>

#include "runtime/runner/json.h"
#include "runtime/runner/status.h"
#include "runtime/runner/text.h"
#include "runtime/runner/value_text.h"

namespace asmc::rt {
namespace {

int compare_location(const Binding& binding, std::uint32_t function, Items arguments) {
  if (binding.function != function) return binding.function < function ? -1 : 1;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (const int order = compare(binding.arguments[index], arguments[index])) return order;
  }
  return 0;
}

int compare_locations(const Binding& left, const Binding& right) {
  return compare_location(left, right.function, items_of(right.arguments));
}

std::uint64_t natural_of(const Json& json, const char* what) {
  const auto number = number_in<std::uint64_t>(without_zero_fraction(json.text));
  if (json.type != Json::Type::Number || !number) {
    throw MalformedText(std::string(what) + " must be a whole number from 0 up");
  }
  return *number;
}

/// A list that is not there is empty.
const std::vector<Json>& list_in(const Json& object, const char* key) {
  static const std::vector<Json> kEmpty;
  const Json* list = object.member(key);
  if (list == nullptr || list->type == Json::Type::Null) return kEmpty;
  if (list->type != Json::Type::Array) throw MalformedText(json_string(key) + " must be a list");
  return list->items;
}

class TraceReader {
 public:
  TraceReader(const std::string& path, const ModelInfo& model) : path_(path), model_(model) {
    for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
      const FunctionInfo& info = model.functions[function];
      if (is_input(info)) input_functions_.emplace(info.name, function);
    }
  }

  /// The steps may also be spread over lines, or be the items of one list.
  Trace read(std::string_view text) && {
    Scanner scanner(text);
    try {
      const bool is_list = scanner.take("[");
      while (is_list ? !scanner.take("]") : !scanner.at_end()) {
        line_ = scanner.line();
        if (!scanner.looks_at("{")) scanner.refuse("a step, such as {\"step\":1,\"inputs\":[]}");
        read_step(read_json(scanner));
        scanner.take(",");
      }
      if (!scanner.at_end()) scanner.refuse("the end of the file");
    } catch (const MalformedText& error) {
      throw UsageError(where() + error.what());
    }
    return std::move(trace_);
  }

 private:
  std::string where() const { return path_ + ":" + std::to_string(line_) + ": "; }

  void read_step(const Json& json) {
    const Json* given = json.member("step");
    if (json.member("state") != nullptr) throw MalformedText("this is a state file, not a trace");
    if (given == nullptr && json.member("inputs") == nullptr) {
      throw MalformedText(R"(a step needs the key "step" or "inputs")");
    }
    const std::uint64_t latest = trace_.steps.empty() ? 0 : trace_.steps.rbegin()->first;
    const std::uint64_t number = given != nullptr ? natural_of(*given, "\"step\"") : latest + 1;
    TracedStep step{.line = line_};
    for (const Json& input : list_in(json, "inputs")) read_input(input, step.inputs);
    for (const Json& choice : list_in(json, "choices")) {
      step.choices.push_back(natural_of(choice, "a choice"));
    }
    sort_inputs(step.inputs);
    if (const auto [old, is_new] = trace_.steps.emplace(number, std::move(step)); !is_new) {
      throw MalformedText("step " + std::to_string(number) + " is also on line " +
                          std::to_string(old->second.line));
    }
  }

  void sort_inputs(std::vector<Binding>& inputs) const {
    std::ranges::sort(inputs, [](const Binding& left, const Binding& right) {
      return compare_locations(left, right) < 0;
    });
    const auto twice = std::ranges::adjacent_find(inputs, [](const auto& left, const auto& right) {
      return compare_locations(left, right) == 0 && left.value != right.value;
    });
    if (twice == inputs.end()) return;
    throw MalformedText(location_text(model_, twice->function, items_of(twice->arguments)) +
                        " is given two values");
  }

  /// Without an "overload" key, the input goes to each function of that name that it fits.
  void read_input(const Json& input, std::vector<Binding>& inputs) {
    const Json* name = input.member("f");
    const Json* value = input.member("value");
    if (name == nullptr || name->type != Json::Type::String || value == nullptr) {
      throw MalformedText(R"(an input needs the keys "f" and "value")");
    }
    const auto [first, end] = input_functions_.equal_range(name->text);
    if (first == end) return warn_of(name->text);
    const Json* overload = input.member("overload");
    const std::size_t size = inputs.size();
    std::string misfit = "there is no such overload";
    for (auto candidate = first; candidate != end; ++candidate) {
      const FunctionInfo& function = model_.functions[candidate->second];
      if (overload != nullptr && overload->text != function.overload) continue;
      try {
        std::vector<Value> arguments =
            arguments_from_json(list_in(input, "args"), function, model_);
        inputs.push_back({candidate->second, std::move(arguments),
                          value_from_json(*value, function.result, model_)});
      } catch (const MalformedText& error) {
        misfit = error.what();
      }
    }
    if (inputs.size() == size) throw MalformedText("the input " + name->text + ": " + misfit);
  }

  void warn_of(const std::string& name) {
    if (!unknown_names_.insert(name).second) return;
    std::vector<std::string> known;
    for (const auto& entry : input_functions_) known.emplace_back(entry.first);
    trace_.warnings.push_back(where() + "warning: the model reads no input " + json_string(name) +
                              suggestion(name, known));
  }

  const std::string& path_;
  const ModelInfo& model_;
  std::multimap<std::string_view, std::uint32_t> input_functions_;
  std::set<std::string> unknown_names_;
  /// Where the step that is being read begins.
  std::size_t line_ = 1;
  Trace trace_;
};

}  // namespace

const Value* TracedStep::input(std::uint32_t function, Items arguments) const {
  const auto found = std::ranges::partition_point(inputs, [&](const Binding& binding) {
    return compare_location(binding, function, arguments) < 0;
  });
  const bool is_there = found != inputs.end() && compare_location(*found, function, arguments) == 0;
  return is_there ? &found->value : nullptr;
}

Trace read_trace(std::string_view text, const std::string& path, const ModelInfo& model) {
  return TraceReader(path, model).read(text);
}

}  // namespace asmc::rt
