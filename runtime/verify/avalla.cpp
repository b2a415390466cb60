#include "runtime/verify/avalla.h"

#include <asmc/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <utility>

namespace asmc::rt::verify {
namespace {

constexpr std::uint32_t kAnyType = 0;
/// Keeps a scenario readable, and the recursion over a value shallow.
constexpr std::size_t kLongestTerm = 2000;
constexpr std::size_t kMostFinalChecks = 200;

using Text = std::optional<std::string>;

/// Writes values as AsmetaL terms. Gives none for those that have no literal.
class Speller {
 public:
  explicit Speller(const ModelInfo& model) : model_(model) {}

  Text term(const Value& value, std::uint32_t type) const {
    const std::string printed = format(value, model_, Quoting::Quoted);
    return printed.size() > kLongestTerm ? Text() : spell(value, type);
  }

  Text location(const Binding& binding) const {
    const FunctionInfo& function = model_.functions[binding.function];
    if (binding.arguments.empty()) return function.name;
    const Text arguments = join(items_of(binding.arguments), function.parameters, ", ");
    return arguments ? Text(function.name + ("(" + *arguments + ")")) : Text();
  }

  Text value_of(const Binding& binding) const {
    return term(binding.value, model_.functions[binding.function].result);
  }

 private:
  Text spell(const Value& value, std::uint32_t type) const {
    const TypeInfo& info = model_.types[type];
    switch (value.kind()) {
      case Kind::List:
        return enclose("[", join(items(value), info.components, ", "), "]");
      case Kind::Tuple:
        return enclose("(", join(items(value), info.components, ", "), ")");
      case Kind::Set:
      case Kind::Universe:
        return enclose("{", join(items(value), info.components, ", "), "}");
      case Kind::Bag:
        return enclose("<", join(items(value), info.components, ", "), ">");
      case Kind::Map:
        return spell_map(value, info);
      case Kind::Code:
      case Kind::Closure:
        return std::nullopt;
      default:
        return spell_scalar(value, info);
    }
  }

  Text spell_scalar(const Value& value, const TypeInfo& type) const {
    std::string text = format(value, model_, Quoting::Quoted);
    const Kind kind = value.kind();
    // There is no literal with an exponent, nor for an infinity or NaN.
    const bool is_floating = kind == Kind::Real || kind == Kind::Complex;
    if (is_floating && text.find_first_of("EIN") != std::string::npos) return std::nullopt;
    // Nor for a fresh element, which is known only by how it prints.
    if (kind == Kind::Element) {
      const FamilyInfo& family = model_.families[value.word().family()];
      if (value.word().index() < family.named.size()) return text;
      return std::string("chooseone({$e in ") + family.name + " | toString($e) = \"" + text +
             "\" : $e})";
    }
    return kind == Kind::Integer && type.kind == TypeKind::Natural ? text + "n" : text;
  }

  Text spell_map(const Value& map, const TypeInfo& type) const {
    std::string text;
    for (const Value& pair : items(map)) {
      const Text maplet = join(items(pair), type.components, " -> ");
      if (!maplet) return std::nullopt;
      text.append(text.empty() ? "" : ", ").append(*maplet);
    }
    return "{" + (text.empty() ? "->" : text) + "}";
  }

  /// The last of the types stands for all further values too.
  Text join(Items values, View<std::uint32_t> types, const char* separator) const {
    std::string text;
    for (std::size_t index = 0; index < values.size(); ++index) {
      const Text part =
          term(values[index], types.empty() ? kAnyType : types[std::min(index, types.size() - 1)]);
      if (!part) return std::nullopt;
      text.append(index == 0 ? "" : separator).append(*part);
    }
    return text;
  }

  static Text enclose(const char* open, const Text& inner, const char* close) {
    return inner ? Text(open + *inner + close) : Text();
  }

  const ModelInfo& model_;
};

bool same_place(const SiteInfo& left, const SiteInfo& right) {
  return left.file == right.file && left.line == right.line && left.column == right.column;
}

class ScenarioWriter {
 public:
  explicit ScenarioWriter(const ModelInfo& model) : model_(model), speller_(model) {}

  Text write(const Replay& replay) && {
    for (std::size_t index = 0; index < replay.steps.size(); ++index) {
      const Replay::Step& step = replay.steps[index];
      text_ += replay.loop == index ? "\n// From here on, the steps repeat for ever.\n" : "\n";
      if (!set(step.inputs) || !pick(step)) return std::nullopt;
      text_ += "step\n";
      // A scenario's `set` takes effect before the checks that stand above it.
      const bool is_last = index + 1 == replay.steps.size();
      const std::vector<Binding>& next_inputs =
          is_last ? replay.last_inputs : replay.steps[index + 1].inputs;
      if (is_last && replay.failure) break;
      check(step.updates, next_inputs);
      if (is_last) check_the_rest(replay);
    }
    if (!set(replay.last_inputs)) return std::nullopt;
    return std::move(text_);
  }

 private:
  static bool lists(const std::vector<Binding>& bindings, const Binding& location) {
    return std::ranges::any_of(bindings, [&](const Binding& other) {
      return other.function == location.function && other.arguments == location.arguments;
    });
  }

  bool set(const std::vector<Binding>& inputs) {
    return std::ranges::all_of(inputs, [&](const Binding& input) {
      const Text location = speller_.location(input);
      const Text value = speller_.value_of(input);
      if (location && value) text_ += "set " + *location + " := " + *value + ";\n";
      return location && value;
    });
  }

  bool pick(const Replay::Step& step) {
    const auto is_picked = [&](Site site) {
      return std::ranges::any_of(step.picks, [&](const Pick& pick) {
        return same_place(model_.sites[pick.site], model_.sites[site]);
      });
    };
    if (!std::ranges::all_of(step.choice_sites, is_picked)) return false;
    return std::ranges::all_of(step.picks, [&](const Pick& pick) {
      const auto is_same_place = [&](Site site) {
        return same_place(model_.sites[pick.site], model_.sites[site]);
      };
      if (std::ranges::none_of(step.choice_sites, is_same_place)) return true;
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
      const Text location = speller_.location(binding);
      const Text value = speller_.value_of(binding);
      if (!location || !value || lists(excepted, binding)) continue;
      text_ += binding.value.is_undef() ? "check isUndef(" + *location + ");\n"
                                        : "check " + *location + " = " + *value + ";\n";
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
  if (!commands || replay.chose_initial_state) return std::nullopt;
  std::string name = fs::path(path).stem().string();
  std::ranges::replace_if(
      name, [](unsigned char each) { return std::isalnum(each) == 0; }, '_');
  const std::string model_path =
      fs::proximate(model.files[0], fs::absolute(path).parent_path()).string();
  return comment + "scenario " + name + "\n\nload " +
         format(make_string(model_path), model, Quoting::Quoted) + "\n" + *commands;
}

}  // namespace asmc::rt::verify
