#include "runtime/verify/options.h"

#include <asmc/codec.h>
#include <asmc/collections.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "runtime/runner/status.h"
#include "runtime/runner/text.h"
#include "runtime/runner/value_text.h"
#include "runtime/verify/specification.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kMostThreads = 256;

std::optional<std::int64_t> whole_number(std::string_view text) {
  return number_in<std::int64_t>(trim(text));
}

/// At the commas that stand outside all brackets and quotes.
std::vector<std::string_view> split_values(std::string_view text) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  int depth = 0;
  bool is_quoted = false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char character = text[index];
    if (character == '"') is_quoted = !is_quoted;
    if (is_quoted) {
      index += character == '\\' ? 1 : 0;
    } else if (std::string_view("([{").find(character) != std::string_view::npos) {
      ++depth;
    } else if (std::string_view(")]}").find(character) != std::string_view::npos) {
      --depth;
    } else if (character == ',' && depth == 0) {
      parts.push_back(text.substr(start, index - start));
      start = index + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

/// Of a value, or of a range of whole numbers.
void add_values(Builder& values, std::string_view text, std::uint32_t type,
                const ModelInfo& model) {
  const std::size_t dots = text.find("..");
  const auto first = whole_number(text.substr(0, dots));
  const auto last =
      dots == std::string_view::npos ? std::nullopt : whole_number(text.substr(dots + 2));
  if (!first || !last) return values.push(value_from_line(text, type, model));
  const auto span = static_cast<std::uint64_t>(*last) - static_cast<std::uint64_t>(*first);
  if (*first > *last || span >= kMostAlternatives) {
    throw MalformedText("a range must have from 1 to " + counted(kMostAlternatives, "member"));
  }
  for (std::int64_t offset = 0; offset <= *last - *first; ++offset) {
    values.push(value_from_line(std::to_string(*first + offset), type, model));
  }
}

std::string encoded_values(std::string_view text, std::uint32_t type, const ModelInfo& model) {
  Builder values;
  for (const std::string_view part : split_values(text)) add_values(values, part, type, model);
  Encoder encoder;
  encoder.write_value(values.finish(Kind::Set));
  return encoder.bytes();
}

/// A bound on a function overrides one on its domain.
void apply_bound(const std::string& bound, const ModelInfo& model, InputBounds& by_function,
                 InputBounds& by_domain) {
  const std::size_t equals = bound.find('=');
  if (equals == std::string::npos) throw MalformedText("expected NAME=VALUES, as in speed=0..3");
  const std::string name(trim(std::string_view(bound).substr(0, equals)));
  std::vector<std::string> known;
  for (std::size_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (!is_input(info)) continue;
    known.insert(known.end(), {info.name, model.types[info.result].name});
    if (name != info.name && name != model.types[info.result].name) continue;
    (name == info.name ? by_function : by_domain)[function] =
        encoded_values(std::string_view(bound).substr(equals + 1), info.result, model);
  }
  if (std::ranges::find(known, name) == known.end()) {
    throw MalformedText("no input has the name or the domain '" + name + "'" +
                        suggestion(name, known));
  }
}

bool is_named_by(const std::string& word, const PropertyInfo& property, const ModelInfo& model) {
  return word == property.name || word == std::to_string(model.sites[property.site].line);
}

}  // namespace

void add_flags(Flags& flags, Options& options) {
  const auto add_repeatable = [&](const char* name, const char* placeholder, const char* help,
                                  std::vector<std::string>& target) {
    flags.add(name, placeholder, help,
              [&target](std::string_view value) { target.emplace_back(value); });
  };
  flags.add_switch("--deadlock", "also report a state in which nothing can change",
                   options.deadlock);
  flags.add_switch("--safety", "check no temporal property", options.safety);
  add_repeatable("--property", "NAME|LINE", "check only this temporal property",
                 options.properties);
  add_repeatable("--bound", "NAME=VALUES",
                 "the values to try for an input or a domain, such as speed=0..3,10",
                 options.bounds);
  add_scheduler_flag(flags, options.run);
  flags.add_text("--trace", "FILE", "write the first counterexample as a trace", options.trace);
  flags.add_text("--scenario", "FILE", "write it as an Avalla scenario", options.scenario);
  flags.add_text("--tests", "DIR", "instead, write scenarios that reach every rule and branch",
                 options.tests);
  flags.add_text("--graph", "FILE", "write the state graph for Graphviz", options.graph);
  flags.add_number("--threads", "explore on N threads, with the same result", options.threads, 1);
  flags.add_number("--max-states", "give up beyond N states", options.limits.states, 1);
  flags.add_number("--max-transitions", "give up beyond N transitions", options.limits.transitions,
                   1);
  flags.add_number("--max-depth", "give up on states that take more than N steps to reach",
                   options.limits.depth);
  add_limit_flags(flags, options.run);
}

void check_options(const Options& options, const ModelInfo& model) {
  const auto refuse_if = [](bool is_wrong, const std::string& message) {
    if (is_wrong) throw UsageError(message);
  };
  refuse_if(options.threads > kMostThreads, "--threads takes at most " + grouped(kMostThreads));
  refuse_if(options.safety && !options.properties.empty(),
            "--safety leaves no --property to check");
  refuse_if(!options.tests.empty() && (options.deadlock || !options.properties.empty() ||
                                       !options.trace.empty() || !options.scenario.empty()),
            "--tests looks for no counterexample, so --deadlock, --property, --trace and "
            "--scenario do not go with it");
  refuse_if(!options.scenario.empty() && model.dialect != Dialect::AsmetaL,
            "scenarios are for AsmetaL models; --trace writes a counterexample for any");
  refuse_if((!options.tests.empty() || !options.scenario.empty()) && model.coverage.empty(),
            "this program was built without what --tests and --scenario need; give them to "
            "`asmc verify`");
  for (const std::string* path : {&options.trace, &options.scenario, &options.graph}) {
    if (!path->empty()) require_replaceable(*path);
  }
}

InputBounds input_bounds(const Options& options, const ModelInfo& model) {
  InputBounds by_function(model.functions.size());
  InputBounds by_domain(model.functions.size());
  for (const std::string& bound : options.bounds) {
    try {
      apply_bound(bound, model, by_function, by_domain);
    } catch (const MalformedText& error) {
      throw UsageError("--bound " + bound + ": " + error.what());
    }
  }
  for (std::size_t function = 0; function < by_function.size(); ++function) {
    if (by_function[function].empty()) by_function[function] = by_domain[function];
  }
  return by_function;
}

std::vector<const PropertyInfo*> chosen_claims(const Options& options, const ModelInfo& model) {
  std::vector<const PropertyInfo*> claims;
  if (options.safety || !options.tests.empty()) return claims;
  std::vector<std::string> unmatched = options.properties;
  std::vector<std::string> names;
  for (const PropertyInfo& property : model.properties) {
    if (!is_claim(property)) continue;
    const auto names_it = [&](const std::string& word) {
      return is_named_by(word, property, model);
    };
    if (options.properties.empty() || std::ranges::any_of(options.properties, names_it)) {
      claims.push_back(&property);
    }
    std::erase_if(unmatched, names_it);
    names.emplace_back(property.name);
  }
  if (unmatched.empty()) return claims;
  throw UsageError("no temporal property has the name or the line '" + unmatched.front() + "'" +
                   suggestion(unmatched.front(), names));
}

}  // namespace asmc::rt::verify
