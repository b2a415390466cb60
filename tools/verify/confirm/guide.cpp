#include "tools/verify/confirm/guide.h"

#include <asmc/declared_types.h>

#include <algorithm>
#include <string>

#include "runtime/engine/pick_records.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt::verify {
namespace {

const Json& part_of_plan(const Json& object, std::string_view key) {
  if (const Json* member = object.member(key)) return *member;
  throw MalformedText("the key " + std::string(key) + " is missing");
}

Binding read_planned_input(const Json& input, const ModelInfo& model) {
  const FunctionInfo* function =
      std::ranges::find_if(model.functions, [&](const FunctionInfo& each) {
        return is_input(each) && each.name == part_of_plan(input, "f").text &&
               each.overload == part_of_plan(input, "overload").text;
      });
  if (function == model.functions.end()) throw MalformedText("there is no such input");
  // A location's arguments need not be in its domain.
  std::vector<Value> arguments;
  const std::vector<Json>& written = part_of_plan(input, "args").items;
  try {
    arguments = arguments_from_json(written, *function, model);
  } catch (const MalformedText&) {
    for (const Json& argument : written)
      arguments.push_back(value_from_json(argument, kAnyTypeIndex, model));
  }
  return {static_cast<std::uint32_t>(function - model.functions.begin()), std::move(arguments),
          value_from_json(part_of_plan(input, "value"), function->result, model)};
}

}  // namespace

Plan read_plan(std::string_view text, const ModelInfo& model) {
  Scanner scanner(text);
  const auto number = [](const Json& object, std::string_view key) {
    return static_cast<std::uint32_t>(std::stoul(part_of_plan(object, key).text));
  };
  Plan plan;
  for (const Json& json : read_json(scanner).items) {
    PlannedStep& step = plan.emplace_back();
    for (const Json& input : part_of_plan(json, "inputs").items)
      step.inputs.push_back(read_planned_input(input, model));
    for (const Json& choice : part_of_plan(json, "choices").items) {
      step.choices.push_back(
          {number(choice, "line"), number(choice, "column"),
           value_from_json(part_of_plan(choice, "value"), kAnyTypeIndex, model)});
    }
    for (const Json& agent : part_of_plan(json, "agents").items)
      step.agents.push_back(value_from_json(agent, kAnyTypeIndex, model));
  }
  if (plan.empty()) throw MalformedText("it has no step");
  return plan;
}

Guide::Guide(Engine& engine, const Plan& plan) : engine_(engine), plan_(plan) {
  engine.set_host(this);
  engine.set_choice_source(this);
  engine.guard_stack();
}

void Guide::begin(std::size_t step) {
  step_ = step;
  answers_.clear();
  questions_.clear();
  choices_.clear();
  picks_.clear();
  for (const Choice& choice : plan_[step].answers) answers_[choice.site].push_back(choice.answer);
}

std::uint64_t Guide::choose(std::uint64_t count, Site site) {
  std::deque<std::uint64_t>& waiting = answers_[site];
  const std::uint64_t answer = waiting.empty() || waiting.front() >= count ? 0 : waiting.front();
  if (!waiting.empty()) waiting.pop_front();
  questions_.push_back({site, count});
  choices_.push_back({site, answer});
  return answer;
}

// For an input that has made no difference to the solver.
Value Guide::any_value(std::uint32_t type) {
  if (const auto members = members_of_type(engine_.machine(), type, kMostAlternatives)) {
    return members->empty() ? Value() : members->front();
  }
  for (const char* text : {"0", "[]", "\"\""}) {
    try {
      return value_from_line(text, type, engine_.model());
    } catch (const MalformedText&) {
      continue;
    }
  }
  has_strayed_ = true;
  return {};
}

Value Guide::input_in(std::size_t step, std::uint32_t function, Items arguments) {
  const Binding* planned = find(plan_[step].inputs, function, arguments);
  const std::uint32_t type = engine_.model().functions[function].result;
  Value value = planned != nullptr ? planned->value : any_value(type);
  has_strayed_ |= step == step_ && !engine_.misfit(type, value).empty();
  return value;
}

std::optional<Value> Guide::input(std::uint32_t function, Items arguments, Site site) {
  const FunctionInfo& info = engine_.model().functions[function];
  if (!is_pick_record(info))
    return input_in(info.role == Role::Shared ? 0 : step_, function, arguments);
  picks_.push_back({function, arguments[0], site});
  return kTrue;
}

std::optional<Value> Guide::first_input(std::uint32_t cache, Items arguments, Site /*site*/) {
  return input_in(0, engine_.model().functions[cache].first_values_of, arguments);
}

}  // namespace asmc::rt::verify
