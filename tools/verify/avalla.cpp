#include "tools/verify/avalla.h"

#include <asmc/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <utility>

#include "tools/verify/speller.h"

namespace asmc::rt::verify {
namespace {

constexpr std::size_t kMostFinalChecks = 200;

using Text = Speller::Text;

class ScenarioWriter {
 public:
  explicit ScenarioWriter(const ModelInfo& model) : model_(model), speller_(model) {}

  Text write(const Replay& replay) && {
    for (std::size_t index = 0; index < replay.steps.size(); ++index) {
      const Replay::Step& step = replay.steps[index];
      text_ += replay.loop == index ? "\n// From here on, the steps repeat for ever.\n" : "\n";
      if (!set(replay.inputs_before(index)) || !pick(step)) return std::nullopt;
      text_ += "step\n";
      if (step.failed) return std::move(text_);
      // A scenario's `set` takes effect before the checks that stand above it.
      check(step.updates, replay.inputs_before(index + 1));
      if (index + 1 == replay.steps.size()) check_the_rest(replay);
    }
    if (!set(replay.closing_inputs)) return std::nullopt;
    return std::move(text_);
  }

 private:
  bool set(const std::vector<Binding>& inputs) {
    return std::ranges::all_of(inputs, [&](const Binding& input) {
      const Text location = speller_.location(input);
      const Text value = speller_.value_of(input);
      if (location && value) text_ += "set " + *location + " := " + *value + ";\n";
      return location && value;
    });
  }

  bool pick(const Replay::Step& step) {
    const auto is_at = [&](Site site) {
      return [this, site](const auto& other) {
        return place_of(model_, other.site) == place_of(model_, site);
      };
    };
    const auto is_picked = [&](const Choice& choice) {
      return std::ranges::any_of(step.picks, is_at(choice.site));
    };
    if (!std::ranges::all_of(step.choices, is_picked)) return false;
    return std::ranges::all_of(step.picks, [&](const Pick& pick) {
      if (std::ranges::none_of(step.choices, is_at(pick.site))) return true;
      const FunctionInfo& variable = model_.functions[pick.function];
      const Text value = speller_.term(pick.value, variable.parameters[0]);
      if (!value || std::ranges::count(step.picks, pick.function, &Pick::function) > 1)
        return false;
      text_ += std::string("pick ") + variable.name + " := " + *value + ";\n";
      return true;
    });
  }

  void check(const std::vector<Binding>& locations, const std::vector<Binding>& excepted) {
    for (const Binding& binding : locations) {
      const Items arguments = items_of(binding.arguments);
      if (find(excepted, binding.function, arguments) != nullptr) continue;
      const Text test = speller_.test(binding);
      text_ += test ? "check " + *test + ";\n"
                    : "// Avalla has no term to check " +
                          location_text(model_, binding.function, arguments) + ".\n";
    }
  }

  /// Catches the updates that the run should not have made.
  void check_the_rest(const Replay& replay) {
    std::vector<Binding> rest;
    for (const Binding& binding : replay.last_state) {
      const Role role = model_.functions[binding.function].role;
      const bool is_own = role == Role::Controlled || role == Role::Out;
      if (is_own && rest.size() < kMostFinalChecks) rest.push_back(binding);
    }
    check(rest, replay.steps.back().updates);
  }

  const ModelInfo& model_;
  Speller speller_;
  std::string text_;
};

}  // namespace

std::optional<std::string> avalla_scenario(const Replay& replay, const ModelInfo& model,
                                           const std::string& path, const std::string& comment) {
  namespace fs = std::filesystem;
  const Text commands = ScenarioWriter(model).write(replay);
  if (!commands || replay.chose_outside_steps) return std::nullopt;
  std::string name = fs::path(path).stem().string();
  std::ranges::replace_if(
      name, [](unsigned char each) { return std::isalnum(each) == 0; }, '_');
  const std::string model_path =
      fs::proximate(model.files[0], fs::absolute(path).parent_path()).string();
  return comment + "scenario " + name + "\n\nload " +
         format(make_string(model_path), model, Quoting::Quoted) + "\n" + *commands;
}

}  // namespace asmc::rt::verify
