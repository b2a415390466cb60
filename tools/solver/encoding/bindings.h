// The bindings of a query's variables.
#pragma once

#include "tools/solver/encoding/evaluation.h"

namespace asmc::solver {

struct Bindings {
  /// Each item is a tuple of the variables' values. The query's guard is not yet part of the
  /// guards.
  Generators generators;
  /// Whether they are single bindings, in the order of a run.
  bool is_ordered = true;
  /// Whether they are finitely many, and each is given once.
  bool is_exact = true;
  bool is_endless = false;
  /// Of a query over one range of integers.
  std::optional<std::pair<Term, Term>> range;
};

Bindings bindings_of(Evaluation& evaluation, const Node& query, const Scope& scope);
/// Adds the members of anything enumerable.
void add_members(Evaluation& evaluation, const Value& collection, Span span, Bindings& members);
Scope with_binding(const Node& query, const Value& tuple, Scope scope);

/// While it lives, evaluation is within one of the generators.
class Within {
 public:
  Within(Evaluation& evaluation, const Bindings& bindings, const Generator& generator);
  Within(const Within&) = delete;
  Within& operator=(const Within&) = delete;
  ~Within();

 private:
  Evaluation& evaluation_;
  Assuming assuming_;
  std::size_t disorder_;
  std::size_t inexactness_;
};

}  // namespace asmc::solver
