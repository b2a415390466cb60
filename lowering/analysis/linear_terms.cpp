#include "lowering/analysis/linear_terms.h"

#include <bit>
#include <cmath>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

/// An operation on a zone takes the square of its size, or more.
constexpr std::size_t kMostDimensions = 48;
/// With small factors, and divisors that are powers of two, all factors are exact.
constexpr std::int64_t kLargestFactor = 16;

bool is_any_of(const Node& node, std::initializer_list<const Operation*> operations) {
  return llvm::is_contained(operations, node.operation);
}

bool is_whole_or_undef(const Node& term) { return is_whole(term.shape.without(kinds::kUndef)); }
bool is_small_or_undef(const Node& term) {
  return term.shape.is_only(kinds::kInteger | kinds::kUndef);
}

std::optional<std::int64_t> factor_of(const Node& term) {
  const auto* value = std::get_if<std::int64_t>(&term.constant);
  if (term.kind != Kind::Constant || value == nullptr || *value < 1 || *value > kLargestFactor)
    return std::nullopt;
  return *value;
}

}  // namespace

bool is_whole(const Shape& shape) { return shape.is_only(kinds::kNumber) && !shape.fractional; }

LinearTerms::LinearTerms(const Program& program, const Routine& routine, Dimension first)
    : program_(program), size_(first) {
  for (const VariableId parameter : routine.parameters) variables_[parameter] = size_++;
  walk(routine.body, [&](const Node& node) {
    if (size_ >= kMostDimensions) return;
    if (node.kind == Kind::Call && node.shape.may_be(kinds::kInteger)) calls_[&node] = size_++;
    if (!node.binds() || !program.variables[node.variable].shape.may_be(kinds::kInteger) ||
        program.variables[node.variable].mutability == Mutability::Dynamic) {
      return;
    }
    variables_[node.variable] = size_++;
    if (node.kind == Kind::Let && program.is_fixed(node.variable)) {
      note_range(node);
      note_sum(node);
    }
    if (node.kind == Kind::Count && sizes_.contains(node.children[0].variable) &&
        node.children[0].kind == Kind::Variable) {
      indexes_[node.variable] = sizes_.at(node.children[0].variable);
    }
  });
}

void LinearTerms::note_range(const Node& let) {
  const Node& size = let.children[0];
  if (!is_any_of(size, {&op::kIntRangeSize, &op::kNumberRangeSize}) ||
      factor_of(size.children[2]) != 1) {
    return;
  }
  const Node& first = size.children[0];
  const Node& last = size.children[1];
  if (!is_small_or_undef(first) || !is_small_or_undef(last)) return;
  const auto low = value_of(first, nullptr);
  const auto high = value_of(last, nullptr);
  if (low && high && is_fixed_sum(first) && is_fixed_sum(last) && low->rest.low == low->rest.high)
    sizes_[let.variable] = {*low, *high};
}

void LinearTerms::note_sum(const Node& let) {
  const auto sum =
      is_fixed_sum(let.children[0]) ? value_of(let.children[0], nullptr) : std::nullopt;
  if (sum && sum->factors.size() > 1 && sum->rest.low == sum->rest.high) sums_[let.variable] = *sum;
}

bool LinearTerms::is_fixed_sum(const Node& term) const {
  if (term.kind == Kind::Variable) return program_.is_fixed(term.variable);
  return (term.kind == Kind::Constant || term.kind == Kind::Operate) &&
         llvm::all_of(term.children, [&](const Node& child) { return is_fixed_sum(child); });
}

std::optional<Dimension> LinearTerms::changed_by(const Node& node) const {
  if (const auto call = calls_.find(&node); call != calls_.end()) return call->second;
  const auto found = variables_.find(node.variable);
  if (found == variables_.end() || node.kind == Kind::Variable) return std::nullopt;
  return found->second;
}

std::optional<Linear> LinearTerms::value_of(const Node& term, const Zone* zone) const {
  switch (term.kind) {
    case Kind::Constant:
      if (!fits(term.shape, Form::Int)) return std::nullopt;
      return Linear() + Linear::between(term.shape.bounds.low, term.shape.bounds.high);
    case Kind::Variable: {
      if (sums_.contains(term.variable)) return sums_.at(term.variable);
      if (!variables_.contains(term.variable)) return std::nullopt;
      const Linear own = Linear::of(variables_.at(term.variable));
      return indexes_.contains(term.variable) ? own - indexes_.at(term.variable).first : own;
    }
    case Kind::Call:
      return calls_.contains(&term) ? std::optional(Linear::of(calls_.at(&term))) : std::nullopt;
    case Kind::Let:
    case Kind::Par:
      return term.children.empty() ? std::nullopt : value_of(term.children.back(), zone);
    case Kind::Operate:
      return term.children.empty() ? std::nullopt : value_of_operation(term, zone);
    default:
      return std::nullopt;
  }
}

std::optional<Linear> LinearTerms::value_of_operation(const Node& term, const Zone* zone) const {
  const Node& first = term.children.front();
  const Node& last = term.children.back();
  if (term.is(op::kIntIdentity)) return value_of(first, zone);
  if (is_any_of(term, {&op::kIntDivide, &op::kNumberFloorDivide})) return quotient_of(term, zone);
  if (term.is(op::coreasm::kFloor) && first.is(op::kNumberDivide)) return quotient_of(first, zone);
  const bool adds = is_any_of(term, {&op::kIntAdd, &op::kPlus});
  const bool subtracts = is_any_of(term, {&op::kIntSubtract, &op::kNumberSubtract});
  if (!adds && !subtracts && !is_any_of(term, {&op::kIntMultiply, &op::kNumberMultiply}))
    return std::nullopt;
  const auto left = value_of(first, zone);
  const auto right = value_of(last, zone);
  if (!left || !right) return std::nullopt;
  const double sign = subtracts ? -1 : 1;
  if (term.operation->yield() != sema::Yield::Int && !is_small_or_undef(term)) {
    // A double that is rounded lies no further from the true sum than the old one does.
    const auto stride = factor_of(last);
    if (!stride || !is_whole_or_undef(first) || !(adds || subtracts)) return std::nullopt;
    return *left + Linear::between(0, 2 * static_cast<double>(*stride)) * sign;
  }
  if (adds || subtracts) return *left + *right * sign;
  if (const auto factor = factor_of(last)) return *left * static_cast<double>(*factor);
  if (const auto factor = factor_of(first)) return *right * static_cast<double>(*factor);
  return std::nullopt;
}

std::optional<Linear> LinearTerms::quotient_of(const Node& division, const Zone* zone) const {
  const auto dividend = value_of(division.children[0], zone);
  const auto divisor = factor_of(division.children[1]);
  if (!dividend || !divisor || !std::has_single_bit(static_cast<std::uint64_t>(*divisor)) ||
      !is_small_or_undef(division.children[0])) {
    return std::nullopt;
  }
  const bool rounds_down = !division.is(op::kIntDivide) ||
                           division.children[0].shape.bounds.low >= 0 ||
                           (zone != nullptr && zone->greatest(*dividend * -1) <= 0);
  const auto most_lost = static_cast<double>(*divisor - 1);
  return (*dividend + Linear::between(-most_lost, rounds_down ? 0 : most_lost)) *
         (1 / static_cast<double>(*divisor));
}

void LinearTerms::assume(const Node& guard, bool outcome, Zone& zone) const {
  if (guard.kind == Kind::Let) return assume(guard.children[1], outcome, zone);
  if ((guard.kind != Kind::Operate && guard.kind != Kind::ShortCircuit) || guard.children.empty())
    return;
  const Node& first = guard.children.front();
  if (is_any_of(guard, {&op::kNot, &op::kLiftedNot})) return assume(first, !outcome, zone);
  if (guard.is(op::kIsTrue) && outcome) return assume(first, true, zone);
  if (guard.is(op::kEqual)) return assume_equality(guard, outcome, zone);
  const bool is_and = is_any_of(guard, {&op::kAnd, &op::kStrictAnd, &op::kKleeneAnd});
  if (is_and || is_any_of(guard, {&op::kOr, &op::kStrictOr, &op::kKleeneOr})) {
    Zone by_last = zone;
    assume(first, outcome, zone);
    assume(guard.children.back(), outcome, is_and == outcome ? zone : by_last);
    if (is_and != outcome) zone.join(by_last);
    return;
  }
  auto comparison = as_comparison(*guard.operation);
  if (!comparison || !llvm::all_of(guard.children, is_whole_or_undef)) return;
  if (!outcome) comparison = {comparison->larger, comparison->smaller, !comparison->is_strict};
  const auto smaller = value_of(guard.children[comparison->smaller], &zone);
  const auto larger = value_of(guard.children[comparison->larger], &zone);
  if (smaller && larger)
    zone.assume_at_most(*smaller + Linear::constant(comparison->is_strict ? 1 : 0), *larger);
}

void LinearTerms::assume_equality(const Node& guard, bool outcome, Zone& zone) const {
  const auto left = value_of(guard.children[0], &zone);
  const auto right = value_of(guard.children[1], &zone);
  if (!left || !right || !fits(guard.children[0].shape, Form::Int) ||
      !fits(guard.children[1].shape, Form::Int)) {
    return;
  }
  for (const auto& [smaller, larger] : {std::pair(*left, *right), std::pair(*right, *left)}) {
    if (outcome) {
      zone.assume_at_most(smaller, larger);
    } else if (zone.greatest(smaller - larger) <= 0) {
      zone.assume_at_most(smaller + Linear::constant(1), larger);
    }
  }
}

void LinearTerms::enter_round(const Node& count, Zone& zone) const {
  const auto dimension = changed_by(count);
  if (!dimension) return;
  const Linear own = Linear::of(*dimension);
  zone.forget(*dimension);
  if (const auto range = indexes_.find(count.variable); range != indexes_.end()) {
    zone.assume_at_most(range->second.first, own);
    zone.assume_at_most(own, range->second.last);
    return;
  }
  zone.assume_at_most(Linear(), own);
  const auto limit = value_of(count.children[0], &zone);
  if (limit && is_fixed_sum(count.children[0]))
    zone.assume_at_most(own + Linear::constant(1), *limit);
}

}  // namespace asmc::loops
