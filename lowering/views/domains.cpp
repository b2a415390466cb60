#include "lowering/views/domains.h"

#include <algorithm>
#include <cstdlib>

namespace asmc::views {
namespace {

/// Keeps products from overflowing, and is far more than a view can hold.
constexpr std::int64_t kLargestBound = std::int64_t{1} << 31;
constexpr int kDeepestConstant = 12;

const Node* body_of_constant(const Node& term, const Model& model) {
  const bool names_one = term.kind == NodeKind::Call && term.children.empty();
  return names_one ? &model.routines[term.get<RoutineId>()].body : nullptr;
}

std::optional<std::int64_t> integer_of(const Node& term, const Model& model, int depth = 0) {
  if (depth == kDeepestConstant) return std::nullopt;
  if (const Node* body = body_of_constant(term, model)) return integer_of(*body, model, depth + 1);
  std::vector<std::int64_t> operands;
  for (const Node& child : term.children) {
    const std::optional<std::int64_t> operand = integer_of(child, model, depth + 1);
    if (!operand) return std::nullopt;
    operands.push_back(*operand);
  }
  std::optional<std::int64_t> value;
  if (term.kind == NodeKind::Literal) {
    if (const auto* whole = std::get_if<std::int64_t>(&term.get<Constant>())) value = *whole;
  } else if (is_any_of(term, {&op::kIntAdd, &op::kPlus})) {
    value = operands[0] + operands[1];
  } else if (is_any_of(term, {&op::kIntSubtract, &op::kNumberSubtract})) {
    value = operands[0] - operands[1];
  } else if (is_any_of(term, {&op::kIntMultiply, &op::kNumberMultiply})) {
    value = operands[0] * operands[1];
  } else if (is_any_of(term, {&op::kIntNegate, &op::kNumberNegate})) {
    value = -operands[0];
  } else if (term.is(op::kIntIdentity)) {
    value = operands[0];
  }
  return value && *value > -kLargestBound && *value < kLargestBound ? value : std::nullopt;
}

std::optional<Domain> domain_of_range(const Node& range, const Model& model) {
  const Build build{range.span};
  const std::optional<std::int64_t> first = integer_of(range.children[0], model);
  if (!first || integer_of(range.children[2], model) != 1) return std::nullopt;
  const std::optional<std::int64_t> last = integer_of(range.children[1], model);
  if (last && *last >= *first) {
    return Domain{build.integer(*last - *first + 1), first, *last - *first + 1};
  }
  return Domain{build.operate(range.is(op::kIntRange) ? op::kIntRangeSize : op::kNumberRangeSize,
                              range.children),
                first};
}

std::optional<std::int64_t> written_size(const Node& set, const Terms& terms) {
  if (is_any_of(set, {&op::kMakeSet, &op::kMakeList})) return set.children.size();
  if (set.kind != NodeKind::Members || terms.is_updated(set.get<FunctionId>())) return std::nullopt;
  const auto& initial = terms.model.functions[set.get<FunctionId>()].initial;
  return initial ? written_size(terms.model.routines[*initial].body, terms) : 0;
}

std::optional<Domain> closed_domain(const Node& range, const Terms& terms, int depth) {
  if (depth == kDeepestConstant) return std::nullopt;
  if (is_any_of(range, {&op::kIntRange, &op::kNumberRange})) {
    return domain_of_range(range, terms.model);
  }
  if (is_any_of(range, {&op::kToSet, &op::kToBag, &op::kToList, &op::coreasm::kAsUniverse})) {
    return closed_domain(range.children[0], terms, depth + 1);
  }
  if (range.kind == NodeKind::Read || range.kind == NodeKind::Members) {
    return Domain{range, std::nullopt, written_size(range, terms)};
  }
  const Node* body = body_of_constant(range, terms.model);
  if (body == nullptr) return std::nullopt;
  std::optional<Domain> named = closed_domain(*body, terms, depth + 1);
  if (named || is_any_of(*body, {&op::kIntRange, &op::kNumberRange})) return named;
  // A constant is computed only once.
  if (!terms.nature_of(range).is_timeless()) return std::nullopt;
  return Domain{range, std::nullopt, written_size(*body, terms)};
}

}  // namespace

std::optional<Domain> domain_of(const Node& range, const Terms& terms) {
  if (!terms.is_small(range) || !terms.is_closed(range)) return std::nullopt;
  return closed_domain(range, terms, 0);
}

}  // namespace asmc::views
