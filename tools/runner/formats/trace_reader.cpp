#include "tools/runner/formats/trace_reader.h"

#include <algorithm>
#include <utility>

#include "support/quoting.h"
#include "tools/runner/formats/policy_names.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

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
  const auto number = number_in<std::uint64_t>(whole_digits(json.text));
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

// Other programs may use the key for something else, and readers have always passed over it.
std::optional<Policy> scheduler_in(const Json& step) {
  const Json* given = step.member("scheduler");
  for (const auto& [name, policy] : kPolicyNames) {
    if (given != nullptr && given->text == name) return policy;
  }
  return std::nullopt;
}

}  // namespace

const Value* TracedStep::input(std::uint32_t function, Items arguments) const {
  const auto found = std::ranges::partition_point(inputs, [&](const Binding& binding) {
    return compare_location(binding, function, arguments) < 0;
  });
  const bool is_there = found != inputs.end() && compare_location(*found, function, arguments) == 0;
  return is_there ? &found->value : nullptr;
}

TraceReader::TraceReader(TextStream stream, const ModelInfo& model, Console* console)
    : stream_(std::move(stream)), model_(&model), console_(console) {
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (is_input(info) || info.first_values_of != kNone)
      input_functions_.emplace(info.name, function);
  }
}

std::optional<TracedStep> TraceReader::next() try {
  if (std::exchange(has_begun_, true)) {
    take(',');
  } else {
    is_in_list_ = take('[');
  }
  const bool ends_list = is_in_list_ && take(']');
  if (ends_list) is_in_list_ = false;
  const bool is_step = looks_at('{') && !ends_list;
  line_ = stream_.line();
  if (!is_step) {
    if (stream_.text().empty() && !is_in_list_) return std::nullopt;
    Scanner(stream_.text())
        .refuse(ends_list ? "the end of the file" : R"(a step, such as {"step":1,"inputs":[]})");
  }
  const std::size_t size = size_of_object();
  Scanner scanner(stream_.text().substr(0, size));
  const Json& json = object_ = read_json(scanner);
  stream_.skip(size - scanner.rest().size());
  has_scheduler_ = has_scheduler_ || json.member("scheduler") != nullptr;
  if (!has_scheduler_ && json.member("updates") != nullptr) data_ = DataInputs::AsRecorded;
  TracedStep step = read_step(json);
  step.data = data_;
  return step;
} catch (const MalformedText& error) {
  throw UsageError(place_in(stream_.file(), line_) + error.what());
}

bool TraceReader::looks_at(char token) {
  do {
    Scanner scanner(stream_.text());
    scanner.at_end();
    stream_.skip(stream_.text().size() - scanner.rest().size());
  } while (stream_.text().empty() && stream_.read_more());
  return stream_.text().starts_with(token);
}

bool TraceReader::take(char token) {
  if (!looks_at(token)) return false;
  stream_.skip(1);
  return true;
}

// It also stops where the object is plainly broken, so that a mistake swallows no later step.
std::size_t TraceReader::size_of_object() {
  std::size_t depth = 0;
  bool is_quoted = false;
  bool is_escaped = false;
  char previous = ',';
  std::size_t size = 0;
  do {
    for (const char next : stream_.text().substr(size)) {
      ++size;
      if (is_quoted) {
        if (next == '\n') return size;
        is_quoted = is_escaped || next != '"';
        is_escaped = !is_escaped && next == '\\';
      } else if (next == '{') {
        if (previous == '}' || previous == ']') return size;
        ++depth;
      } else if (next == '}' && --depth == 0) {
        return size;
      } else {
        is_quoted = next == '"';
      }
      if (next != '\n') previous = next;
    }
  } while (stream_.read_more());
  return size;
}

TracedStep TraceReader::read_step(const Json& json) {
  const Json* given = json.member("step");
  if (json.member("state") != nullptr) throw MalformedText("this is a state file, not a trace");
  if (given == nullptr && json.member("inputs") == nullptr && json.member("updates") == nullptr) {
    throw MalformedText(R"(a step needs the key "step" or "inputs")");
  }
  TracedStep step{.number = given != nullptr ? natural_of(*given, "\"step\"") : latest_ + 1,
                  .line = line_,
                  .scheduler = scheduler_in(json)};
  latest_ = std::max(latest_, step.number);
  for (const Json& input : list_in(json, "inputs")) read_input(input, step.inputs);
  for (const Json& choice : list_in(json, "choices")) {
    step.choices.push_back(natural_of(choice, "a choice"));
  }
  for (std::size_t position = 0; position < step.inputs.size(); ++position) {
    const Binding& input = step.inputs[position];
    if (model_->functions[input.function].role == Role::Shared) {
      step.shared.push_back({input, position});
    }
  }
  sort_inputs(step.inputs);
  return step;
}

void TraceReader::sort_inputs(std::vector<Binding>& inputs) const {
  std::ranges::sort(inputs, [](const Binding& left, const Binding& right) {
    return compare_locations(left, right) < 0;
  });
  const auto twice = std::ranges::adjacent_find(inputs, [](const auto& left, const auto& right) {
    return compare_locations(left, right) == 0 && left.value != right.value;
  });
  if (twice == inputs.end()) return;
  throw MalformedText(location_text(*model_, twice->function, items_of(twice->arguments)) +
                      " is given two values");
}

// Without an "overload" key, the input goes to each function of that name that it fits.
void TraceReader::read_input(const Json& input, std::vector<Binding>& inputs) {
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
    const FunctionInfo& function = model_->functions[candidate->second];
    if (overload != nullptr && overload->text != function.overload) continue;
    try {
      std::vector<Value> arguments =
          arguments_from_json(list_in(input, "args"), function, *model_, data_);
      inputs.push_back({candidate->second, std::move(arguments),
                        value_from_json(*value, function.result, *model_, data_)});
    } catch (const MalformedText& error) {
      misfit = error.what();
    }
  }
  if (inputs.size() == size) throw MalformedText("the input " + name->text + ": " + misfit);
}

void TraceReader::warn_of(const std::string& name) {
  if (console_ == nullptr || !unknown_names_.insert(name).second) return;
  std::vector<std::string> known;
  for (const auto& entry : input_functions_) known.emplace_back(entry.first);
  console_->tell(place_in(stream_.file(), line_) + "warning: the model reads no input " +
                 json_string(name) + suggestion(name, known) + "\n");
}

}  // namespace asmc::rt
