#include "tools/verify/options.h"

#include <algorithm>
#include <iterator>
#include <string_view>

#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"
#include "tools/verify/specification.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kMostThreads = 256;

void refuse_if(bool is_wrong, const std::string& message) {
  if (is_wrong) throw UsageError(message);
}

/// Of a property or an invariant.
bool is_named_by(const std::string& word, const auto& claim, const ModelInfo& model) {
  return word == claim.name || word == std::to_string(model.sites[claim.site].line);
}

bool is_chosen(const auto& claim, const Options& options, const ModelInfo& model) {
  const auto names_it = [&](const std::string& word) { return is_named_by(word, claim, model); };
  return options.properties.empty() || std::ranges::any_of(options.properties, names_it);
}

void check_property_names(const Options& options, const ModelInfo& model) {
  std::vector<std::string> unmatched = options.properties;
  std::vector<std::string> names;
  const auto offer = [&](const auto& claim) {
    std::erase_if(unmatched,
                  [&](const std::string& word) { return is_named_by(word, claim, model); });
    names.emplace_back(claim.name);
  };
  for (const PropertyInfo& property : model.properties) {
    if (is_claim(property)) offer(property);
  }
  for (const ConditionInfo& invariant : model.invariants) {
    if (!invariant.is_assumption) offer(invariant);
  }
  if (unmatched.empty()) return;
  throw UsageError("no temporal property or invariant has the name or the line '" +
                   unmatched.front() + "'" + suggestion(unmatched.front(), names));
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
  flags.add_switch("--fair-agents",
                   "count only runs in which each agent that stays able to move does",
                   options.fair_agents);
  flags.add_switch("--symmetry", "take states that differ by interchangeable elements as one",
                   options.symmetry);
  flags.add_switch("--partial-order", "try independent moves in one order", options.partial_order);
  add_repeatable("--property", "NAME|LINE", "check only this temporal property or invariant",
                 options.properties);
  add_repeatable("--bound", "NAME=VALUES",
                 "the values to try for an input or a domain, such as speed=0..3,10",
                 options.bounds);
  flags.add_switch("--symbolic", "search sets of states at once, by decision diagrams",
                   options.symbolic);
  flags.add_switch("--explicit", "list the states, however many inputs they have",
                   options.is_explicit);
  add_scheduler_flag(flags, options.run);
  add_tick_flag(flags, options.run);
  flags.add_switch("--absolute-time", "keep the true times in the states, which then never end",
                   options.absolute_time);
  flags.add_text("--trace", "FILE", "write the first counterexample as a trace", options.trace);
  flags.add_text("--scenario", "FILE", "write it as an Avalla scenario", options.scenario);
  flags.add_text("--tests", "DIR", "instead, write scenarios that reach every rule and branch",
                 options.tests);
  flags.add_text("--graph", "FILE", "write the state graph for Graphviz", options.graph);
  flags.add_number("--threads", "explore on N threads, with the same result", options.threads, 1);
  flags.add_number("--ranks", "explore in N processes, over MPI, with the same result",
                   options.ranks, 1);
  flags.add_number("--max-states", "give up beyond N states", options.limits.states, 1);
  flags.add_number("--max-transitions", "give up beyond N transitions", options.limits.transitions,
                   1);
  flags.add_number("--max-depth", "give up on states that take more than N steps to reach",
                   options.limits.depth);
  add_limit_flags(flags, options.run);
}

void check_options(const Options& options, const ModelInfo& model) {
  refuse_if(options.threads > kMostThreads, "--threads takes at most " + grouped(kMostThreads));
  refuse_if(options.safety && !options.properties.empty(),
            "--safety leaves no --property to check");
  refuse_if(!options.tests.empty() && (options.deadlock || !options.properties.empty() ||
                                       !options.trace.empty() || !options.scenario.empty()),
            "--tests looks for no counterexample, so --deadlock, --property, --trace and "
            "--scenario do not go with it");
  refuse_if((options.symmetry || options.partial_order) &&
                (!options.tests.empty() || !options.graph.empty()),
            "--tests and --graph need every state, so they do not go with a reduction");
  refuse_if(!options.scenario.empty() && model.dialect != Dialect::AsmetaL,
            "scenarios are for AsmetaL models; --trace writes a counterexample for any");
  refuse_if((!options.tests.empty() || !options.scenario.empty()) && model.coverage.empty(),
            "this program was built without what --tests and --scenario need; give them to "
            "`asmc verify`");
  if (options.ranks > 1) check_options_for_ranks(options);
  check_property_names(options, model);
  for (const std::string* path : {&options.trace, &options.scenario, &options.graph}) {
    if (!path->empty()) require_replaceable(*path);
  }
}

void check_options_for_ranks(const Options& options) {
  refuse_if(options.threads > 1, "--threads does not go with ranks; start a rank for each core");
  refuse_if(!options.tests.empty() || !options.graph.empty(),
            "--tests and --graph need all states in one process, so they do not go with ranks");
}

std::vector<const PropertyInfo*> chosen_claims(const Options& options, const ModelInfo& model) {
  std::vector<const PropertyInfo*> claims;
  if (options.safety || !options.tests.empty()) return claims;
  for (const PropertyInfo& property : model.properties) {
    if (is_claim(property) && is_chosen(property, options, model)) claims.push_back(&property);
  }
  return claims;
}

std::vector<const ConditionInfo*> chosen_invariants(const Options& options,
                                                    const ModelInfo& model) {
  std::vector<const ConditionInfo*> all;
  for (const ConditionInfo& invariant : model.invariants) {
    if (!invariant.is_assumption) all.push_back(&invariant);
  }
  std::vector<const ConditionInfo*> chosen;
  std::ranges::copy_if(all, std::back_inserter(chosen), [&](const ConditionInfo* invariant) {
    return is_chosen(*invariant, options, model);
  });
  return chosen.empty() ? all : chosen;
}

}  // namespace asmc::rt::verify
