// A guard taken apart into what is about the member, what is about the *probes* (terms that do not
// mention the member), and comparisons between the two.
//
// A view skips members without evaluating the guard for them, so it must know that the guard would
// not have failed. *Checks* are one-sided terms that show this: if all are true, the guard gives a
// Boolean, and the one that its condition says.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lowering/views/terms.h"

namespace asmc::views {

struct Checks {
  std::vector<Node> of_member;
  std::vector<Node> of_probes;
  /// No such terms would show it.
  bool are_unknown = false;

  void include(const Checks& other);
};

/// A set of the ways in which two values can compare.
using Outcomes = std::uint8_t;
inline constexpr Outcomes kBelow = 1;
inline constexpr Outcomes kSame = 2;
inline constexpr Outcomes kAbove = 4;

struct Comparison {
  Node of_member;
  Node probe;
  /// Those for which it is true.
  Outcomes outcomes = kSame;
  /// None for a test of equality, which takes any values.
  std::optional<NumberSort> sort;
};

struct Condition {
  enum class Kind : std::uint8_t {
    Constant,
    OfMember,
    OfProbes,
    Comparison,
    Search,  ///< Whether the only child of `search` exists, or with `holds` false, does not.
    All,
    Any,
    Opaque,
  };

  Kind kind = Kind::Opaque;
  /// It gives the same as the condition wherever it gives a Boolean, and fails where that might.
  Node term;
  /// Those that its kind and its parts do not account for.
  Checks checks;
  /// The value of a Constant.
  bool holds = true;
  Comparison comparison;
  /// An Exists.
  Node search;
  /// Two for All and Any. If it is lazy, the second is evaluated only if the first does not decide.
  std::vector<Condition> parts;
  bool is_lazy = false;
};

/// Conjuncts that are evaluated only if those of the stages before are all true.
struct Stage {
  Checks checks;
  std::vector<Condition> conjuncts;
};

class Conditions {
 public:
  /// Nothing is known of a term that mentions one of the `later` variables.
  Conditions(Terms& terms, VariableId member, std::vector<VariableId> later);

  std::vector<Stage> stages_of(const Node& guard);
  /// All that it needs.
  Checks checks_of(const Condition& condition) const;
  bool is_of_member(const Node& term) const;
  bool is_probe(const Node& term) const;
  /// For a term that is one-sided.
  Checks evaluation_of(const Node& term) const;

 private:
  struct Summand {
    Node term;
    bool is_negative;
  };

  Condition analyze(const Node& term);
  Condition take_apart(const Node& term);
  Condition analyze_truth(const Node& term);
  Condition analyze_let(const Node& let);
  Checks checks_of_value(const Node& value);
  Condition analyze_conditional(const Node& term);
  Condition analyze_equality(const Node& term);
  Condition compare(const Node& left, const Node& right, Outcomes outcomes,
                    std::optional<NumberSort> sort);
  bool add_summands(const Node& term, bool is_negative, std::vector<Summand>& summands) const;
  Checks checks_of_summands(const std::vector<Summand>& summands) const;
  Checks requiring(Node check) const;
  Condition join(Condition::Kind kind, bool is_lazy, Condition first, Condition second) const;
  std::vector<Stage> stages_in(Condition condition) const;

  Terms& terms_;
  VariableId member_;
  std::vector<VariableId> later_;
  /// How many more nodes may be unfolded or substituted.
  std::size_t fuel_;
};

/// Those for which a comparison by order is true. None for any other term.
Outcomes outcomes_of(const Node& term);
Node is_of_sort(Node term, NumberSort sort);
/// Evaluates them in order, as far as it must.
Node conjunction(const Build& build, std::vector<Node> terms);

}  // namespace asmc::views
