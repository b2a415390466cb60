// What the flags of `verify` say.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/runner/command_line/flags.h"
#include "tools/runner/command_line/options.h"
#include "tools/verify/budget.h"

namespace asmc::rt::verify {

/// A path is empty if its flag was not given.
struct Options {
  bool deadlock = false;
  bool safety = false;
  bool symbolic = false;
  /// Takes effect when the model is built.
  bool is_explicit = false;
  bool fair_agents = false;
  bool absolute_time = false;
  bool symmetry = false;
  bool partial_order = false;
  std::vector<std::string> properties;
  std::vector<std::string> bounds;
  SearchLimits limits;
  std::uint64_t threads = 1;
  std::optional<std::uint64_t> ranks;
  /// Only the scheduler, the tick and the limits.
  RunOptions run;

  std::string trace;
  std::string scenario;
  std::string tests;
  std::string graph;
};

void add_flags(Flags& flags, Options& options);

/// Throws `UsageError`.
void check_options(const Options& options, const ModelInfo& model);
/// The same, for what does not go with several ranks.
void check_options_for_ranks(const Options& options);
/// The temporal properties that are to be checked.
std::vector<const PropertyInfo*> chosen_claims(const Options& options, const ModelInfo& model);
/// Those that `--property` names, or all if it names none. Assumptions are not among them.
std::vector<const ConditionInfo*> chosen_invariants(const Options& options, const ModelInfo& model);

}  // namespace asmc::rt::verify
