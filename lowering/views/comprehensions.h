// Sees through calls, Lets and conversions to the comprehension that a term stands for, and to the
// size, sum, extreme or test that is taken of one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lowering/views/domains.h"
#include "lowering/views/terms.h"

namespace asmc::views {

/// The members of a domain that meet a guard.
struct Filtered {
  /// What the guard may mention, beside the variables around the query.
  Bindings bindings;
  VariableId member;
  Domain domain;
  Node guard;
  Span span;
  /// Those of the comprehensions that the query ranges over, whose guards it has gained.
  std::vector<Span> merged;
};

struct Comprehension {
  Filtered filtered;
  Node item;
  ValueKind kind = ValueKind::List;
  /// It has been a set of items that may be equal.
  bool drops_duplicates = false;

  bool lists_members() const { return is_variable(item, filtered.member); }
};

enum class AggregateKind : std::uint8_t { Size, Sum, Least, Greatest, IsEmpty, Contains };

struct Aggregate {
  AggregateKind kind;
  Comprehension of;
  /// The operation of a Sum.
  const Operation* operation = nullptr;
  /// The item of a Contains.
  Node wanted;
};

class Comprehensions {
 public:
  explicit Comprehensions(Terms& terms) : terms_(terms) {}

  std::optional<Filtered> filtered(VariableId member, const Node& range, Node guard, Span span);
  std::optional<Aggregate> aggregate(const Node& term);

 private:
  using Kinds = std::map<VariableId, ValueKind>;

  /// Of a term that gives a collection whenever it does not fail.
  std::optional<ValueKind> kind_of(const Node& term, Kinds& known);
  std::optional<bool> outcome_of(const Node& test, Kinds& known);
  /// The body of a Let of such a term, with the term in it, and without the tests of its kind.
  std::optional<Node> without_let(const Node& let);

  std::optional<Comprehension> comprehension(const Node& term);
  std::optional<Comprehension> converted(const Node& term);
  std::optional<Aggregate> aggregate_in_let(const Node& let);
  std::optional<Aggregate> aggregate_of_operation(const Node& term);
  std::optional<Aggregate> emptiness(const Node& collection, const Node& nothing);
  std::optional<Aggregate> sum_in_order(const Node& fold);

  Terms& terms_;
  std::map<RoutineId, std::optional<ValueKind>> kinds_of_routines_;
};

}  // namespace asmc::views
