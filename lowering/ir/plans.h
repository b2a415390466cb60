// What a pass has decided about a node. Each kind of node has a plan of its own type, which one
// pass writes and lowering/verify/ checks.
#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "lowering/ir/kind.h"
#include "lowering/ir/update_plans.h"

namespace asmc::loops {

/// Written by `plan_reads`.
struct ReadPlan {
  static constexpr Kind kKind = Kind::Read;

  /// The arguments are known to lie on the function's axes.
  bool inside = false;
  /// The value stays in its location for as long as it is used, so no reference is counted.
  bool borrowed = false;
};

/// Written by `plan_reads`.
struct LetPlan {
  static constexpr Kind kKind = Kind::Let;

  /// The variable refers to the value of a borrowed Read.
  bool borrowed = false;
};

/// Written by `plan_short_circuits`.
struct ShortCircuitPlan {
  static constexpr Kind kKind = Kind::ShortCircuit;

  /// The right operand may ask for an input. Where inputs are given by position, it is then
  /// evaluated whatever the left one is.
  bool asks_inputs = false;
};

/// From `first` up to `end`, as far as the loop has them.
struct Rounds {
  std::int64_t first = 0;
  std::int64_t end = INT64_MAX;

  bool operator==(const Rounds&) const = default;
};

/// Written by `plan_loops`.
struct CountPlan {
  static constexpr Kind kKind = Kind::Count;

  /// The rounds may run on several threads.
  bool parallel = false;
  /// The rounds outside these do nothing.
  Rounds rounds;
  /// It has a `RoundApart`, so all the other rounds can do without that test.
  bool has_round_apart = false;
};

/// Written by `plan_loops`.
struct ForEachPlan {
  static constexpr Kind kKind = Kind::ForEach;

  /// Unless it is 0, the collection is not built: it is written out, of at most so many words.
  std::uint32_t written_out = 0;
};

/// What the operation around a Collect wants of it.
enum class Reduction : std::uint8_t {
  None,
  Size,
  IsEmpty,
  Contains,
  Least,
  Greatest,
  IntSum,
  RealSum,
  NumberSum,
};

/// Written by `plan_collections`, and by `fuse_comprehensions` and `hold_short_lists` for one
/// that is not built.
struct CollectPlan {
  static constexpr Kind kKind = Kind::Collect;

  /// The items arrive in the collection's order.
  bool ordered = false;
  /// The collection depends only on the state that the step starts from.
  bool reusable = false;
  /// Unless it is None, nothing is built.
  Reduction reduction = Reduction::None;
  /// Unless it is 0, it is a list of at most so many words, which stay on the stack.
  std::uint32_t room = 0;
};

using Plan = std::variant<std::monostate, ReadPlan, LetPlan, ShortCircuitPlan, CountPlan,
                          ForEachPlan, CollectPlan, UpdatePlan, CommitPlan, SeqPlan>;

inline bool is_decided(const Plan& plan) { return plan.index() != 0; }
/// Whether a node of that kind may have the plan.
bool suits(const Plan& plan, Kind kind);
/// The words that a plan adds to its node's line in a printed program.
std::string to_string(const Plan& plan);

}  // namespace asmc::loops
