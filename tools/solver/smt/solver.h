// Asking Z3, which is loaded when it is first needed.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

#include "tools/solver/smt/term.h"

namespace asmc::solver {

using Deadline = std::chrono::steady_clock::time_point;

inline constexpr const char* kTimeIsUp = "the time is up; --max-seconds sets the limit";

/// Z3 is not installed, or has refused a formula.
struct SolverError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

struct Effort {
  /// In Z3's own units, which are the same on every machine.
  std::uint32_t work = 0;
  Deadline deadline;
};

/// How much Z3 is told. What is unsatisfiable with less is so with more.
enum class Detail : std::uint8_t {
  Exact,
  /// A choice may find nothing although there are candidates.
  WithoutChoices,
  /// Each quantifier, and each application with arguments, becomes a constant.
  ConstantsOnly,
};

class Solver {
 public:
  explicit Solver(Detail detail = Detail::Exact);
  ~Solver();

  void add(Term formula);
  /// Has the next solution give the term a value that heeds the axioms of its symbols.
  void mention(Term term);
  /// `extras` count for this check only.
  Answer check(const Effort& effort, const Terms& extras = {});

  /// Checks the formula, with less detail first. Nothing must have been added.
  Answer refute(Term formula, const Effort& effort);

  // Of the latest solution.
  bool holds(Term formula);
  /// None beyond 64 bits.
  std::optional<std::int64_t> integer_value(Term term);
  double real_value(Term term);

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

/// False also if the effort does not suffice to tell.
bool is_valid(Term formula, const Effort& effort);

/// A transition system over constants. Its other symbols are free in each formula.
struct Transitions {
  Terms state;
  /// One for each of `state`, after the step.
  Terms next_state;
  Term initial;
  Term step;
  Term bad;
};

/// Z3's search for an inductive invariant, in a process of its own. It sees functions and
/// quantifiers as arbitrary values. What it finds is a guess, for the caller to check.
class InvariantSearch {
 public:
  InvariantSearch(const Transitions& transitions, Deadline deadline);
  InvariantSearch(const InvariantSearch&) = delete;
  InvariantSearch& operator=(const InvariantSearch&) = delete;
  ~InvariantSearch();

  /// Whether the search has ended by then.
  bool wait_until(Deadline deadline);
  /// After the end: the invariant, with these terms for the state. None if there is none.
  std::optional<Term> invariant(const Terms& state) const;

 private:
  int process_ = -1;
  int pipe_ = -1;
  std::string text_;
};

}  // namespace asmc::solver
