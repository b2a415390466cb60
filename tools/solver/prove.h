// The entry to the solver: a verdict on all the runs of a model.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sema/ir/model.h"

namespace asmc::solver {

struct Options {
  /// Each is `NAME=VALUES`.
  std::vector<std::string> bounds;
  std::optional<sema::Policy> policy;
  std::uint64_t max_seconds = 30;
  /// Of the search for a counterexample.
  std::uint64_t max_depth = 10'000;
  std::uint64_t max_rounds = 20;
};

/// A run that the solver believes to go wrong in its last step, or just before. Values are JSON.
struct Counterexample {
  struct Input {
    sema::FunctionId function;
    /// With commas between them.
    std::string arguments;
    std::string value;
  };
  /// For one variable of a `choose`.
  struct Pick {
    Span span;
    std::string value;
  };
  struct Step {
    std::vector<Input> inputs;
    std::vector<Pick> picks;
    std::vector<std::string> agents;
  };

  std::vector<Step> steps;
  /// Those that matter to it, for the ranges that no run can list.
  std::set<double> numbers;
};

/// Tries the run on the compiled model, and tells whether it has gone wrong there.
using Replay = std::function<bool(const Counterexample&)>;

struct Remark {
  Span span;
  std::string text;
};

/// A state from which induction fails.
struct Impasse {
  /// Each is `location = value`.
  std::vector<std::string> state;
  std::vector<std::string> inputs;
  Remark defect;
};

/// Where the formulas speak of an ideal machine, beyond its integers.
struct Idealizations {
  bool has_exact_reals = false;
  bool has_endless_ranges = false;
  bool has_forward_time = false;
};

struct Verdict {
  enum class Kind : std::uint8_t { Proved, Refuted, Open, NoInitialState };

  Kind kind = Kind::Open;
  /// How it was proved, or why it is open.
  std::string reason;
  Idealizations idealizations;

  // Of an open one.
  /// Up to how many steps all runs have been found to be sound.
  std::size_t sound_steps = 0;
  std::optional<Impasse> impasse;
  std::vector<Remark> remarks;
};

/// The model must have been through `keep_claims`, and its do-blocks and ambients expanded. Throws
/// `std::invalid_argument` at a bad bound, and `SolverError`.
Verdict prove(const sema::Model& model, const Options& options, const Replay& replay);

}  // namespace asmc::solver
