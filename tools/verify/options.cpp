#include "tools/verify/options.h"

#include <algorithm>
#include <string_view>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"
#include "tools/verify/specification.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kMostThreads = 256;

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
