// Decides which conjuncts of a guard a view stands for:
//
//   about the member alone          ->  a filter of its rows
//   about the probes alone          ->  a gate of the lookup
//   m(x) = p                        ->  a key
//   m(x) < p, in any order of parts ->  an order, and a bound
//   not exists y with m(y) < m(x)   ->  an order, with the foremost y as its bound
//
// The rest are only checked. The view then gives candidates, for which the guard is evaluated.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lowering/views/comprehensions.h"
#include "lowering/views/orderings.h"

namespace asmc::views {

/// One side of a stage. If a check is false the view has no answer, and if a test is, the member or
/// the probes are not wanted.
struct Hurdle {
  std::vector<Node> checks;
  std::vector<Node> tests;
};

/// When a scan comes to evaluate a term: on any member; if the view has rows; or only then.
enum class Reached : std::uint8_t { Always, ByRows, JustByRows };

struct FirstProbe {
  Node term;
  Reached reached;
};

struct Selection {
  Filtered filtered;
  std::vector<Hurdle> of_member;
  std::vector<Hurdle> of_probes;
  std::vector<Comparison> keys;
  std::vector<OrderPart> order;
  /// Whether a member that is level with the bound is wanted.
  bool is_inclusive = false;
  /// If there is one, its foremost row is the bound, in the stead of the order's probes.
  std::vector<Selection> rival;
  /// Whether the guard is true for all that it selects.
  bool is_exact = true;
  /// Whether that would be so but for the members that are level with the bound.
  bool is_exact_before_bound = true;
  std::optional<FirstProbe> first_probe;
  /// Why the first conjunct that it does not stand for is left over.
  const char* obstacle = nullptr;

  bool has_filters() const;
  bool has_gates() const;
  /// For a term about the member that each row which is kept must evaluate.
  void require_of_member(std::vector<Node> checks);
};

struct SelectionOptions {
  /// The variables that the query binds after this one.
  std::vector<VariableId> later;
  /// Leaves over the filters that read what is updated in bulk, so that rows go stale less often.
  bool is_coarse = false;
  /// The query has work for each member that it selects, so a few candidates more cost little.
  bool visits_each = false;
};

Selection select(Filtered filtered, const SelectionOptions& options, Terms& terms,
                 Comprehensions& comprehensions);

/// Whether some node of the term reads such a function.
bool reads_bulk_updates(const Node& term, const Terms& terms);

}  // namespace asmc::views
