#include "tools/verify/monitor/found_run.h"

#include <algorithm>
#include <string>
#include <vector>

#include "runtime/monitor/logged_step.h"
#include "tools/runner/formats/policy_names.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt::monitor {
namespace {

void append_locations(std::string& line, const char* key, std::vector<Binding> bindings,
                      const ModelInfo& model) {
  keep_latest(bindings);
  line.append(",\"").append(key).append("\":[");
  for (const Binding& binding : bindings) {
    if (line.back() != '[') line += ',';
    append_json_location(line, model, binding.function, items_of(binding.arguments), binding.value);
  }
  line += ']';
}

void append_choices(std::string& line, const std::vector<std::uint64_t>& choices) {
  if (choices.empty()) return;
  line += R"(,"choices":[)";
  for (const std::uint64_t choice : choices) line.append(std::to_string(choice)) += ',';
  line.back() = ']';
}

}  // namespace

void write_run(const Past& last, const ModelInfo& model, std::optional<Policy> policy,
               OutputFile& file) {
  std::vector<const Past*> steps;
  for (const Past* step = &last; step != nullptr; step = step->before.get()) steps.push_back(step);
  std::ranges::reverse(steps);
  for (std::size_t number = steps[0]->choices.empty() ? 1 : 0; number < steps.size(); ++number) {
    // The inputs that the initial state asked for are those of step 1.
    std::vector<Binding> inputs = number == 0 ? std::vector<Binding>() : steps[number]->inputs;
    if (number == 1) inputs.insert(inputs.end(), steps[0]->inputs.begin(), steps[0]->inputs.end());
    std::vector<Binding> updates = steps[number]->updates;
    std::erase_if(updates,
                  [&](const Binding& update) { return !model.functions[update.function].shown; });

    std::string line = R"({"step":)" + std::to_string(number);
    append_locations(line, "inputs", std::move(inputs), model);
    append_choices(line, steps[number]->choices);
    if (number > 0) append_locations(line, "updates", std::move(updates), model);
    if (model.scheduling.agents != kNone) {
      line.append(R"(,"scheduler":")")
          .append(policy_name(policy.value_or(model.scheduling.policy)));
      line += '"';
    }
    file.write(line + "}\n");
  }
}

}  // namespace asmc::rt::monitor
