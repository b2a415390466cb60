//   forall x in [0 .. 999] with low <= x and x < high do r
//   forall x in [max (0, low) .. min (999, high - 1)] with low <= x and x < high do r
//
// Unless all the bounds are integers, the range stays whole, and the guard fails where it did.

#include "lowering/views/stretches.h"

#include <optional>
#include <utility>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "lowering/views/activity.h"
#include "lowering/views/conditions.h"
#include "lowering/views/domains.h"

namespace asmc::views {
namespace {

class Stretch {
 public:
  Stretch(const Node& query, std::int64_t first, std::int64_t last, const Terms& terms)
      : build_{query.span},
        member_(query.variables[0]),
        terms_(terms),
        ends_{first, last},
        bounds_{build_.integer(first), build_.integer(last)} {}

  bool add_guard(const Node& guard) {
    if (is_any_of(guard, {&op::kAnd, &op::kKleeneAnd, &op::kStrictAnd, &op::kIsTrue})) {
      return llvm::all_of(guard.children, [&](const Node& part) { return add_guard(part); });
    }
    const Outcomes outcomes = outcomes_of(guard);
    if (outcomes == 0) return false;
    const bool is_member_first = is_variable(guard.children[0], member_);
    if (!is_member_first && !is_variable(guard.children[1], member_)) return false;
    std::optional<Node> bound = as_integer(guard.children[is_member_first ? 1 : 0]);
    if (!bound) return false;
    const bool is_upper = ((outcomes & kBelow) != 0) == is_member_first;
    if ((outcomes & kSame) == 0) bound = build_.plus(std::move(*bound), is_upper ? -1 : 1);
    Node& end = bounds_[is_upper ? 1 : 0];
    end = build_.operate(is_upper ? op::kIntMin : op::kIntMax,
                         nodes(std::move(end), std::move(*bound)));
    return true;
  }

  /// Constant bounds are left to `plan_loops`.
  bool varies() const { return !checks_.empty(); }

  Node range() const {
    const auto end = [&](std::size_t side) {
      return build_.branch(conjunction(build_, checks_), bounds_[side],
                           build_.integer(ends_[side]));
    };
    return build_.operate(op::kIntRange, nodes(end(0), end(1), build_.integer(1)));
  }

 private:
  // The scan might never evaluate a bound, so this cannot fail once the checks have passed.
  std::optional<Node> as_integer(const Node& bound) {
    const bool adds = is_any_of(bound, {&op::kIntAdd, &op::kPlus});
    if (!adds && !is_any_of(bound, {&op::kIntSubtract, &op::kNumberSubtract})) {
      return add_operand(bound) ? std::optional(bound) : std::nullopt;
    }
    if (!add_operand(bound.children[0]) || !add_operand(bound.children[1])) return std::nullopt;
    return build_.operate(adds ? op::kIntAdd : op::kIntSubtract, bound.children);
  }

  bool add_operand(const Node& term) {
    if (!terms_.is_total(term) || mentions(term, member_)) return false;
    if (term.kind == NodeKind::Literal) {
      const auto* whole = std::get_if<std::int64_t>(&term.get<Constant>());
      return whole != nullptr && *whole == static_cast<std::int32_t>(*whole);
    }
    add_once(checks_, is_of_sort(term, NumberSort::Integer));
    return true;
  }

  Build build_;
  VariableId member_;
  const Terms& terms_;
  std::int64_t ends_[2];
  Node bounds_[2];
  std::vector<Node> checks_;
};

// A view may serve a search better, or a rule that selects among the members itself. The rounds of
// a foreach may move the bounds.
bool visits_each_member(const Node& query, Terms& terms) {
  if (query.is(QueryKind::Forall)) return is_literal(activity_of(query.body(), terms), true);
  return query.is(QueryKind::Collect) || query.is(QueryKind::Choose);
}

}  // namespace

bool narrow_to_stretch(Node& query, Terms& terms) {
  if (query.variables.size() != 1) return false;
  const std::optional<Domain> domain = domain_of(query.children[0], terms);
  if (!domain || !domain->first || !domain->size ||
      *domain->size < static_cast<std::int64_t>(terms.thresholds.smallest_viewed_domain)) {
    return false;
  }
  Stretch stretch(query, *domain->first, *domain->first + *domain->size - 1, terms);
  if (!stretch.add_guard(query.guard()) || !stretch.varies() || !visits_each_member(query, terms))
    return false;
  query.children[0] = stretch.range();
  return true;
}

}  // namespace asmc::views
