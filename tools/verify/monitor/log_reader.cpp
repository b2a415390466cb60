#include "tools/verify/monitor/log_reader.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt::monitor {
namespace {

const std::vector<Json>& arguments_in(const Json& update) {
  static const Json kNoArguments;
  const Json* arguments = update.member("args");
  if (arguments == nullptr || arguments->type == Json::Type::Null) return kNoArguments.items;
  if (arguments->type != Json::Type::Array) throw MalformedText(R"("args" must be a list)");
  return arguments->items;
}

/// Without blanks, as a trace has it.
void append_as_written(std::string& text, const Json& json) {
  if (json.type == Json::Type::String) return append_json_string(text, json.text);
  const bool is_object = json.type == Json::Type::Object;
  if (!is_object && json.type != Json::Type::Array) {
    text += json.type == Json::Type::Null ? "null" : json.text;
    return;
  }
  text += is_object ? '{' : '[';
  for (std::size_t index = 0; index < json.items.size(); ++index) {
    if (index > 0) text += ',';
    if (is_object) text.append(json_string(json.keys[index])) += ':';
    append_as_written(text, json.items[index]);
  }
  text += is_object ? '}' : ']';
}

std::string text_as_written(const Json& update) {
  std::string text = update.member("f")->text;
  for (const Json& argument : arguments_in(update)) append_as_written(text += ' ', argument);
  append_as_written(text += ' ', *update.member("value"));
  return text;
}

std::string text_as_traced(const Binding& update, const ModelInfo& model) {
  const FunctionInfo& function = model.functions[update.function];
  std::string text = function.name;
  for (const Value& argument : shown_arguments(function, items_of(update.arguments))) {
    append_json(text += ' ', argument, model);
  }
  append_json(text += ' ', update.value, model);
  return text;
}

}  // namespace

LogReader::LogReader(const InputFile& file, const ModelInfo& model, std::vector<bool> observed,
                     bool are_chosen, Console& console)
    : file_(file),
      model_(model),
      console_(console),
      reader_(TextStream(file, &console), model, &console),
      are_chosen_(are_chosen) {
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    if (observed[function]) functions_.emplace(model.functions[function].name, function);
  }
}

std::optional<LogLine> LogReader::next() {
  std::optional<TracedStep> traced = reader_.next();
  if (!traced) return std::nullopt;
  LogLine line{.number = traced->number, .line = traced->line, .scheduler = traced->scheduler};
  line.step.inputs = std::move(traced->inputs);
  const Json& json = reader_.latest_object();
  if (const Json* choices = json.member("choices"); choices && choices->type != Json::Type::Null) {
    line.step.choices = std::move(traced->choices);
  }
  try {
    if (latest_ && line.number <= *latest_) {
      throw MalformedText("step " + std::to_string(line.number) + " comes too late, after step " +
                          std::to_string(*latest_));
    }
    if (std::ranges::count(json.keys, "updates") > 1) {
      throw MalformedText(R"(the key "updates" is given twice)");
    }
    latest_ = line.number;
    if (const Json* updates = json.member("updates")) read_updates(*updates, line);
  } catch (const MalformedText& error) {
    throw UsageError(place_in(file_, line.line) + error.what());
  }
  return line;
}

void LogReader::read_updates(const Json& updates, LogLine& line) {
  if (updates.type != Json::Type::Array && updates.type != Json::Type::Null) {
    throw MalformedText(R"("updates" must be a list)");
  }
  line.has_updates = true;
  written_.clear();
  by_text_.clear();
  for (const Json& update : updates.items) read_update(update, line);

  std::vector<Binding> unsorted = std::exchange(line.step.updates, {});
  std::vector<std::size_t> order(unsorted.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t left, std::size_t right) {
    return compare_locations(unsorted[left], unsorted[right]) < 0;
  });
  const std::vector<const Json*> written = std::exchange(written_, {});
  for (const std::size_t index : order) {
    line.step.updates.push_back(std::move(unsorted[index]));
    written_.push_back(written[index]);
  }
  updates_ = line.step.updates.data();
  line.step.find_alike = [this](const Binding& made) { return find_alike(made); };
}

// Without an "overload" key, it is of the first function of that name that it fits.
void LogReader::read_update(const Json& update, LogLine& line) {
  const Json* name = update.member("f");
  const Json* value = update.member("value");
  if (name == nullptr || name->type != Json::Type::String || value == nullptr) {
    throw MalformedText(R"(an update needs the keys "f" and "value")");
  }
  const auto [first, end] = functions_.equal_range(name->text);
  if (first == end) return pass_over(name->text, line);
  const std::vector<Json>& arguments = arguments_in(update);
  const Json* overload = update.member("overload");
  written_.push_back(&update);
  std::string misfit = "there is no such overload";
  for (auto candidate = first; candidate != end; ++candidate) {
    const FunctionInfo& function = model_.functions[candidate->second];
    if (overload != nullptr && overload->text != function.overload) continue;
    try {
      std::vector<Value> values = arguments_from_json(arguments, function, model_);
      Value result = value_from_json(*value, function.result, model_);
      return line.step.updates.push_back({candidate->second, std::move(values), std::move(result)});
    } catch (const MalformedText& error) {
      misfit = error.what();
    }
  }
  if (line.misfit.empty()) line.misfit = "the update of " + name->text + ": " + misfit;
  const std::size_t arity = model_.functions[first->second].parameters.size();
  line.step.updates.push_back({first->second, std::vector<Value>(arity), kUnset});
}

void LogReader::pass_over(const std::string& name, const LogLine& line) {
  const auto is_that_input = [&](const FunctionInfo& function) {
    return function.role == Role::Monitored && function.name == name;
  };
  if (!passed_over_.contains(name) && std::ranges::any_of(model_.functions, is_that_input)) {
    throw MalformedText(json_string(name) + R"( is monitored, so it belongs under "inputs")");
  }
  if (are_chosen_) {
    if (!passed_over_.insert(name).second) return;
    return console_.tell(place_in(file_, line.line) + "warning: " + json_string(name) +
                         " is not observed, so its updates are not checked\n");
  }
  std::vector<std::string> known;
  for (const auto& entry : functions_) known.emplace_back(entry.first);
  const std::string hint = suggestion(name, known);
  throw MalformedText("the model cannot update " + json_string(name) +
                      (hint.empty() ? "; --observe names the functions to check" : hint));
}

// A string and a constant of one name are written alike, and a rule without what it has captured.
const Binding* LogReader::find_alike(const Binding& made) {
  if (by_text_.empty()) {
    for (std::size_t index = 0; index < written_.size(); ++index) {
      by_text_.emplace(text_as_written(*written_[index]), index);
    }
  }
  const auto [first, end] = by_text_.equal_range(text_as_traced(made, model_));
  for (auto entry = first; entry != end; ++entry) {
    const Json* overload = written_[entry->second]->member("overload");
    if (overload == nullptr || overload->text == model_.functions[made.function].overload) {
      return updates_ + entry->second;
    }
  }
  return nullptr;
}

}  // namespace asmc::rt::monitor
