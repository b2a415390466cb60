#include "tools/verify/symbolic_mode.h"

#include <array>
#include <cstdio>
#include <string>

#include "tools/runner/system/process.h"
#include "tools/verify/report.h"
#include "tools/verify/symbolic_task.h"

namespace asmc::rt::verify {
namespace {

constexpr std::uint64_t kProbedTransitions = 1U << 18U;
constexpr std::uint64_t kManySteps = 32;

// One thread counts, so that the choice depends on the model alone.
bool has_crowded_states(const Program& program, const Options& options, const Subject& subject,
                        const std::vector<const PropertyInfo*>& claims) {
  Budget budget({.transitions = kProbedTransitions}, program.console);
  Search probe(subject, {.graph = !claims.empty(), .standstills = options.deadlock}, claims,
               budget);
  probe.run(1);
  return probe.space().limit && !is_interrupted() &&
         probe.space().expanded < kProbedTransitions / kManySteps;
}

std::string size_of(const symbolic::Results& results, const StateSpace& space) {
  std::array<char, 32> states{};
  std::snprintf(states.data(), states.size(), "%.18Lg", results.states);
  return std::string(results.is_complete ? "" : "stopped after ") + states.data() +
         (results.states == 1 ? " state" : " states") + ", depth " + std::to_string(space.depth) +
         ", searched symbolically\n";
}

}  // namespace

std::optional<Status> verify_symbolically(const Program& program, const Options& options,
                                          const Subject& subject,
                                          const std::vector<const PropertyInfo*>& claims) {
  const ModelInfo& model = *program.model.info;
  if (options.symbolic && model.outline == nullptr) {
    throw UsageError(
        "this program was built without a symbolic search, which takes `asmc verify`, an asmc "
        "with BuDDy, and a model without modules, do-blocks or ambients");
  }
  if (model.outline == nullptr) return std::nullopt;
  if (!options.symbolic && !has_crowded_states(program, options, subject, claims))
    return std::nullopt;

  Budget budget(options.limits, program.console);
  Search search(subject, {.standstills = options.deadlock}, claims, budget);
  symbolic::Task task{subject, claims, budget, options.symbolic, search.space()};
  model.outline->search(task);
  if (const std::optional<symbolic::Surrender>& surrender = task.results.surrender) {
    const SourcePosition position = position_of(surrender->site, model);
    program.console.tell((position.file.empty() ? "" : to_string(position) + ": ") +
                         "note: the symbolic search has given up: " + surrender->reason + "\n");
    if (!options.symbolic) return std::nullopt;
    search.space().limit = {"the symbolic search has given up"};
  }
  program.console.out().write(size_of(task.results, search.space()));
  return Report(program, options, subject, search, budget).write(task.results);
}

}  // namespace asmc::rt::verify
