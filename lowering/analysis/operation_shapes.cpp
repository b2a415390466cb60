#include "lowering/analysis/operation_shapes.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

using sema::kind_mask;
using sema::Operand;
using sema::Yield;

/// No collection that fits in memory has more items, and no range has a larger size.
constexpr double kMostItems = 0x1p48;

bool is_one_of(const Operation& operation, std::initializer_list<const Operation*> candidates) {
  return llvm::is_contained(candidates, &operation);
}

Shape undef_if(bool possible) { return possible ? Shape::undef() : Shape(); }

// For operations whose extremes lie at the corners.
template <class Function>
Bounds corners(Bounds left, Bounds right, Function function) {
  const auto [low, high] =
      std::minmax({function(left.low, right.low), function(left.low, right.high),
                   function(left.high, right.low), function(left.high, right.high)});
  return {low, high};
}

double magnitude(Bounds bounds) { return std::max(std::fabs(bounds.low), std::fabs(bounds.high)); }

Bounds remainder_bounds(Bounds dividend, Bounds divisor) {
  const double most = magnitude(divisor) - 1;
  return {std::clamp(dividend.low, -std::max(most, 0.0), 0.0),
          std::clamp(dividend.high, 0.0, std::max(most, 0.0))};
}

// The bounds of a result on whole operands, where integers and whole doubles agree.
std::optional<Bounds> whole_bounds(const Operation& operation, Bounds left, Bounds right) {
  if (is_one_of(operation, {&op::kIntAdd, &op::kPlus})) return corners(left, right, std::plus());
  if (is_one_of(operation, {&op::kIntSubtract, &op::kNumberSubtract}))
    return corners(left, right, std::minus());
  if (is_one_of(operation, {&op::kIntMultiply, &op::kNumberMultiply}))
    return corners(left, right, std::multiplies());
  if (is_one_of(operation, {&op::kIntNegate, &op::kNumberNegate}))
    return Bounds{-left.high, -left.low};
  if (&operation == &op::kIntIdentity) return left;
  if (&operation == &op::kIntAbs) return Bounds{0, magnitude(left)};
  if (&operation == &op::kIntMin)
    return Bounds{std::min(left.low, right.low), std::min(left.high, right.high)};
  if (&operation == &op::kIntMax)
    return Bounds{std::max(left.low, right.low), std::max(left.high, right.high)};
  if (&operation == &op::kChoose) return Bounds{0, left.high - 1};
  const bool may_divide_by_zero = right.contains(0);
  if (&operation == &op::kIntRemainder ||
      (&operation == &op::kNumberRemainder && !may_divide_by_zero)) {
    return remainder_bounds(left, right);
  }
  if (&operation == &op::kNumberFloorDivide && !may_divide_by_zero) {
    return corners(left, right, [](double a, double b) { return std::floor(a / b); });
  }
  if (&operation != &op::kIntDivide) return std::nullopt;
  if (!may_divide_by_zero && magnitude(left) < kSmallLimit) {
    return corners(left, right, [](double a, double b) { return std::trunc(a / b); });
  }
  return Bounds{left.low >= 0 && right.low >= 0 ? 0 : -magnitude(left), magnitude(left)};
}

Shape number_shape(const Operation& operation, const Shape& left, const Shape& right) {
  const Shape undef = undef_if(left.may_be(kinds::kUndef) || right.may_be(kinds::kUndef));
  if (!left.may_be(kinds::kNumber) || !right.may_be(kinds::kNumber)) return undef;
  const auto bounds = left.fractional || right.fractional
                          ? std::nullopt
                          : whole_bounds(operation, left.bounds, right.bounds);
  return join(undef, bounds ? Shape::whole_numbers(*bounds) : Shape::any_number());
}

Shape plus_shape(const Shape& left, const Shape& right) {
  constexpr Kinds kString = kind_mask(ValueKind::String);
  if (left.kinds == kString || right.kinds == kString) return Shape::of_kinds(kString);
  Shape both = join(left, right);
  both.fields = nullptr;
  both.data = {};
  const Kinds joinable = left.kinds & right.kinds & kind_mask(ValueKind::List, ValueKind::Bag);
  return join(number_shape(op::kPlus, left, right), both.only(joinable | kString));
}

Shape comparison_shape(const Operation& operation, Comparison comparison,
                       llvm::ArrayRef<Node> operands) {
  const Shape& smaller = operands[comparison.smaller].shape;
  const Shape& larger = operands[comparison.larger].shape;
  const Shape undef =
      undef_if(operation.has(sema::kMayBeUndef) && join(smaller, larger).may_be(kinds::kUndef));
  if (!smaller.may_be(kinds::kNumber) || !larger.may_be(kinds::kNumber)) return undef;
  // The bounds of large numbers are not exact, so only a clear gap decides.
  const bool is_exact =
      magnitude(smaller.bounds) < kSmallLimit && magnitude(larger.bounds) < kSmallLimit;
  const bool must_hold =
      smaller.bounds.high < larger.bounds.low ||
      (is_exact && !comparison.is_strict && smaller.bounds.high == larger.bounds.low);
  const bool must_not =
      smaller.bounds.low > larger.bounds.high ||
      (is_exact && comparison.is_strict && smaller.bounds.low == larger.bounds.high);
  return join(undef, Shape::truth(!must_hold, !must_not));
}

Shape connective_shape(const Operation& operation, const Shape& left, const Shape& right) {
  const bool is_kleene =
      is_one_of(operation, {&op::kKleeneAnd, &op::kKleeneOr, &op::kKleeneImplies});
  const Shape undef =
      undef_if(operation.has(sema::kMayBeUndef) && join(left, right).may_be(kinds::kUndef));
  const bool is_implies = is_one_of(operation, {&op::kKleeneImplies, &op::kStrictImplies});
  const bool left_true = is_implies ? left.may_be_false() : left.may_be_true();
  const bool left_false = is_implies ? left.may_be_true() : left.may_be_false();
  if (is_one_of(operation, {&op::kAnd, &op::kStrictAnd, &op::kKleeneAnd})) {
    return join(undef,
                Shape::truth(left_false || right.may_be_false(), left_true && right.may_be_true()));
  }
  if (is_implies || is_kleene || is_one_of(operation, {&op::kOr, &op::kStrictOr})) {
    return join(undef,
                Shape::truth(left_false && right.may_be_false(), left_true || right.may_be_true()));
  }
  return join(undef, Shape::truth(true, true));
}

std::optional<Shape> test_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  const Shape& first = operands.front().shape;
  const Shape& last = operands.back().shape;
  if (const auto comparison = as_comparison(operation))
    return comparison_shape(operation, *comparison, operands);
  if (&operation == &op::kEqual) {
    return Shape::truth(!first.constant() || first.constant() != last.constant(),
                        !meet(first, last).is_empty());
  }
  if (&operation == &op::kIsTrue)
    return Shape::truth(first.constant() != Constant(true), first.may_be_true());
  if (&operation == &op::kHasKind) {
    const auto mask = static_cast<Kinds>(std::get<std::int64_t>(operands[1].constant));
    return Shape::truth(!first.is_only(mask), first.may_be(mask));
  }
  if (&operation == &op::kIsBetween) {
    const Bounds surely{operands[1].shape.bounds.high, last.bounds.low};
    return Shape::truth(!fits(first, Form::Int) || !first.bounds.within(surely),
                        first.may_be(kinds::kInteger));
  }
  if (is_one_of(operation, {&op::kNot, &op::kLiftedNot})) {
    return join(undef_if(&operation == &op::kLiftedNot && first.may_be(kinds::kUndef)),
                Shape::truth(first.may_be_true(), first.may_be_false()));
  }
  if (is_one_of(operation, {&op::kAnd, &op::kOr, &op::kXor, &op::kKleeneAnd, &op::kKleeneOr,
                            &op::kKleeneImplies, &op::kStrictAnd, &op::kStrictOr, &op::kStrictXor,
                            &op::kStrictImplies})) {
    return connective_shape(operation, first, last);
  }
  return std::nullopt;
}

std::optional<Shape> range_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  const bool is_size = is_one_of(operation, {&op::kIntRangeSize, &op::kNumberRangeSize});
  if (!is_size && !is_one_of(operation, {&op::kIntRange, &op::kNumberRange})) return std::nullopt;
  const Bounds first = operands[0].shape.bounds;
  const Bounds last = operands[1].shape.bounds;
  const Bounds step = operands[2].shape.bounds;
  const bool is_whole =
      llvm::none_of(operands, [](const Node& operand) { return operand.shape.fractional; });
  if (&operation == &op::kIntRange)
    return Shape::collection(kind_mask(ValueKind::Set), Shape::integers({first.low, last.high}));
  if (&operation == &op::kNumberRange) {
    return Shape::collection(
        kind_mask(ValueKind::Range),
        is_whole ? Shape::whole_numbers({first.low, last.high}) : Shape::any_number());
  }
  const double fewest = &operation == &op::kIntRangeSize ? 0 : 1;
  if (!is_whole || magnitude(first) >= kSmallLimit) return Shape::integers({fewest, kMostItems});
  const auto size = [&](double span, double stride) {
    return std::clamp(std::floor(span / std::max(stride, 1.0)) + 1, fewest, kMostItems);
  };
  return Shape::integers(
      {size(last.low - first.high, step.high), size(last.high - first.low, step.low)});
}

std::optional<Shape> view_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  if (&operation == &op::kViewedIntSum) {
    return join(Shape::integers({1 - kSmallLimit, kSmallLimit - 1}), Shape::undef());
  }
  if (&operation == &op::kViewedRealSum) return Shape::of_kinds(kinds::kReal | kinds::kUndef);
  if (&operation == &op::kViewedNumberSum) return join(Shape::any_number(), Shape::undef());
  if (&operation == &op::kForemost) return Shape::any_number();
  if (!is_one_of(operation, {&op::kOrRange, &op::kNextInRange})) return std::nullopt;
  const Bounds first = operands[1].shape.bounds;
  const Shape member =
      Shape::integers({first.low, first.high + std::max(operands[2].shape.bounds.high, 1.0) - 1});
  return &operation == &op::kOrRange ? Shape::collection(kind_mask(ValueKind::Set), member)
                                     : member;
}

Shape items_from(const Operation& operation, llvm::ArrayRef<Node> operands) {
  if (llvm::none_of(operation.operands(), [](Operand operand) {
        return operand == Operand::Item || operand == Operand::Items;
      })) {
    return Shape::any();
  }
  Shape items;
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (operation.operand(index) == Operand::Item) items = join(items, operands[index].shape);
    if (operation.operand(index) == Operand::Items)
      items = join(items, operands[index].shape.item());
  }
  return items;
}

// The kinds of the Items operands, and those that they turn into when their items are listed.
Kinds collection_kinds(const Operation& operation, llvm::ArrayRef<Node> operands) {
  Kinds found = 0;
  for (std::size_t index = 0; index < operands.size(); ++index) {
    const Shape& shape = operands[index].shape;
    if (operation.operand(index) != Operand::Items) continue;
    found |= shape.kinds & kinds::kHoldsItems;
    if (shape.may_be(kind_mask(ValueKind::Universe))) found |= kind_mask(ValueKind::Set);
    if (shape.may_be(kind_mask(ValueKind::Range, ValueKind::String)))
      found |= kind_mask(ValueKind::List);
  }
  return found;
}

// What the signature alone says.
Shape declared_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  const auto holding = [&](Kinds some) {
    return Shape::collection(some, items_from(operation, operands));
  };
  switch (operation.yield()) {
    case Yield::Nothing:
      return Shape::undef();
    case Yield::Bool:
      return Shape::of_kinds(kinds::kBool);
    case Yield::Int:
      return Shape::of_kinds(kinds::kInteger);
    case Yield::Size:
      return Shape::integers({&operation == &op::kItemCount ? 0.0 : -1.0, kMostItems});
    case Yield::Real:
      return Shape::of_kinds(kinds::kReal);
    case Yield::Number:
      return Shape::any_number();
    case Yield::Char:
      return Shape::of_kinds(kind_mask(ValueKind::Char));
    case Yield::Complex:
      return Shape::of_kinds(kind_mask(ValueKind::Complex));
    case Yield::String:
      return Shape::of_kinds(kind_mask(ValueKind::String));
    case Yield::Range:
      return Shape::collection(kind_mask(ValueKind::Range), Shape::any_number());
    case Yield::List:
      return holding(kind_mask(ValueKind::List));
    case Yield::Tuple:
      return holding(kind_mask(ValueKind::Tuple));
    case Yield::Set:
      return holding(kind_mask(ValueKind::Set));
    case Yield::Bag:
      return holding(kind_mask(ValueKind::Bag));
    case Yield::Collection:
      return holding(collection_kinds(operation, operands));
    case Yield::Item:
      return items_from(operation, operands);
    default:
      return Shape::any();
  }
}

Shape record_of(ValueKind kind, llvm::ArrayRef<Node> items) {
  std::vector<Shape> fields;
  for (const Node& item : items) fields.push_back(item.shape);
  return Shape::record(kind_mask(kind), std::move(fields));
}

std::optional<Shape> structure_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  const Shape& first = operands.front().shape;
  if (&operation == &op::kEnumerate)
    return Shape::collection(collection_kinds(operation, operands), first.item());
  if (is_one_of(operation, {&op::kMakeMap, &op::kToMap}))
    return Shape::of_kinds(kind_mask(ValueKind::Map));
  if (&operation == &op::kItemAt) return first.item_at(operands[1].shape.only(kinds::kInteger));
  if (&operation == &op::kMakeList) return record_of(ValueKind::List, operands);
  if (&operation == &op::kMakeTuple) return record_of(ValueKind::Tuple, operands);
  if (&operation == &op::kMakeClosure) {
    Shape closure = record_of(ValueKind::Closure, operands);
    closure.codes = first.codes;
    return closure;
  }
  if (&operation != &op::kCodeOf) return std::nullopt;
  const Shape codes{.kinds = kind_mask(ValueKind::Code), .codes = first.codes};
  return join(first.without(kinds::kCallable), first.may_be(kinds::kCallable) ? codes : Shape());
}

Shape membership_shape(const Shape& value, sema::FamilyId family) {
  const Shape members = Shape::family(family, 0, std::numeric_limits<std::uint32_t>::max());
  return Shape::truth(!is_within(value, members), !meet(value, members).is_empty());
}

std::optional<Shape> data_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  constexpr Kinds kList = kind_mask(ValueKind::List);
  const Shape& first = operands.front().shape;
  const Shape& last = operands.back().shape;
  if (&operation == &op::kConstruct) {
    // Inference knows more of the fields than a shape, which would have to be cut off, could hold.
    Shape made = Shape::of_kinds(kList);
    made.data = {std::get<std::int64_t>(operands[0].constant),
                 std::get<sema::Element>(operands[1].constant).family};
    return made;
  }
  if (&operation == &op::kField) return first.only(kList).item_at(last);
  if (!last.constant()) return std::nullopt;
  if (&operation == &op::kInFamily)
    return membership_shape(first, {static_cast<std::uint32_t>(last.bounds.low)});
  if (&operation != &op::coreasm::kHasKnownType) return std::nullopt;
  return Shape::truth(!first.is_only(kList) || last.constant() != Constant(first.data.number),
                      first.may_be(kList));
}

// A table's items stand for the values at its locations, however it keeps them.
std::optional<Shape> table_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  if (!is_one_of(operation, {&op::kLocalAt, &op::kLocalPut})) return std::nullopt;
  const Shape values = operands.back().shape.item();
  if (&operation == &op::kLocalAt) return join(values, Shape::undef());
  return Shape::collection(kind_mask(ValueKind::List), join(values, operands.front().shape));
}

std::optional<Shape> library_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  if (&operation == &op::asmetal::kSplit) {
    return Shape::collection(kind_mask(ValueKind::List),
                             Shape::of_kinds(kind_mask(ValueKind::String)));
  }
  // A quotient of whole numbers is whole again once it is rounded.
  if (&operation != &op::coreasm::kFloor || !operands[0].is(op::kNumberDivide)) return std::nullopt;
  const Shape& dividend = operands[0].children[0].shape;
  const Shape& divisor = operands[0].children[1].shape;
  if (!join(dividend, divisor).is_only(kinds::kInteger | kinds::kUndef)) return std::nullopt;
  return number_shape(op::kNumberFloorDivide, dividend, divisor);
}

bool may_give_undef(const Operation& operation, llvm::ArrayRef<Node> operands) {
  namespace lib = op::coreasm;
  const auto is_number = [](const Node& operand) { return operand.shape.is_only(kinds::kNumber); };
  const bool takes_all_numbers = is_one_of(
      operation, {&lib::kAddToSum, &lib::kAbs, &lib::kFloor, &lib::kCeil, &lib::kRound, &lib::kSqrt,
                  &lib::kExp, &lib::kLog, &lib::kSin, &lib::kCos, &lib::kTan, &lib::kAtan,
                  &lib::kAtan2, &lib::kHypot, &lib::kPow, &lib::kMin, &lib::kMax});
  return operation.has(sema::kMayBeUndef) &&
         !(takes_all_numbers && llvm::all_of(operands, is_number));
}

bool can_pass(const Shape& shape, Operand operand) {
  if (operand == Operand::Real) return shape.may_be(kinds::kNumber);
  if (operand == Operand::Int) return shape.may_be(kinds::kInteger);
  return operand != Operand::Bool || shape.may_be(kinds::kBool);
}

}  // namespace

std::optional<Comparison> as_comparison(const Operation& operation) {
  if (is_one_of(operation, {&op::kIntLess, &op::kLiftedIntLess, &op::kNumberLess}))
    return Comparison{0, 1, true};
  if (is_one_of(operation, {&op::kIntLessEqual, &op::kNumberLessEqual}))
    return Comparison{0, 1, false};
  if (is_one_of(operation, {&op::kIntGreater, &op::kNumberGreater})) return Comparison{1, 0, true};
  if (is_one_of(operation,
                {&op::kIntGreaterEqual, &op::kLiftedIntGreaterEqual, &op::kNumberGreaterEqual})) {
    return Comparison{1, 0, false};
  }
  return std::nullopt;
}

Shape result_shape(const Operation& operation, llvm::ArrayRef<Node> operands) {
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (!can_pass(operands[index].shape, operation.operand(index))) return {};
  }
  if (&operation == &op::kStepCount) return Shape::whole_numbers({0, kSmallLimit - 1});
  if (operands.empty() && &operation == &op::kMakeList) return record_of(ValueKind::List, {});
  if (!operands.empty()) {
    const Shape& first = operands.front().shape;
    const Shape& last = operands.back().shape;
    if (&operation == &op::kAttempt)
      return join(first, undef_if(operands[0].kind != Kind::Constant));
    if (&operation == &op::kPlus) return plus_shape(first, last);
    if (is_one_of(operation, {&op::kNumberSubtract, &op::kNumberMultiply, &op::kNumberDivide,
                              &op::kNumberFloorDivide, &op::kNumberRemainder, &op::kNumberPower,
                              &op::kNumberNegate})) {
      return number_shape(operation, first, last);
    }
    if (operation.yield() == Yield::Int) {
      const auto bounds = whole_bounds(operation, first.only(kinds::kInteger).bounds,
                                       last.only(kinds::kInteger).bounds);
      if (bounds) return Shape::integers(*bounds);
    }
    for (const auto special : {test_shape, range_shape, view_shape, structure_shape, data_shape,
                               table_shape, library_shape}) {
      if (auto shape = special(operation, operands)) return *shape;
    }
  }
  return join(declared_shape(operation, operands), undef_if(may_give_undef(operation, operands)));
}

Shape shape_of_type(sema::TypeId id, const sema::Declarations& declarations) {
  using sema::TypeKind;
  const sema::Type& type = declarations.types[id];
  switch (type.kind) {
    case TypeKind::Boolean:
      return Shape::of_kinds(kinds::kBool);
    case TypeKind::Integer:
    case TypeKind::Natural:
      return Shape::of_kinds(kinds::kInteger);
    case TypeKind::Real:
      return Shape::of_kinds(kinds::kReal);
    case TypeKind::Number:
      return Shape::any_number();
    case TypeKind::Element:
      break;
    default:
      return Shape::any();
  }
  Shape elements = type.families.empty() ? Shape::of_kinds(kinds::kElement) : Shape();
  for (const sema::FamilyId family : type.families) {
    const sema::Family& declared = declarations.families[family];
    const auto named = static_cast<std::uint32_t>(std::max<std::size_t>(declared.named.size(), 1));
    elements = join(
        elements,
        Shape::family(family, 0,
                      declared.is_enum ? named - 1 : std::numeric_limits<std::uint32_t>::max()));
  }
  return elements;
}

}  // namespace asmc::loops
