#include "lowering/analysis/variants.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace asmc::loops {
namespace {

using namespace op;  // NOLINT(google-build-using-namespace): keeps each row on one line.
using Condition = bool (*)(const Node&);

bool all_only(const Node& node, Kinds some) {
  return std::ranges::all_of(node.children,
                             [&](const Node& operand) { return operand.shape.is_only(some); });
}

bool always(const Node& /*node*/) { return true; }
bool on_numbers(const Node& node) { return all_only(node, kinds::kNumber | kinds::kUndef); }
bool on_truths(const Node& node) { return all_only(node, kinds::kBool | kinds::kUndef); }
bool holds_items(const Node& node) { return node.children[0].shape.is_only(kinds::kHoldsItems); }

bool gives_word(const Node& node) { return node.shape.is_immediate(); }

bool is_data_or_word(const Node& node) {
  const Shape& subject = node.children[0].shape;
  return subject.data.number != 0 &&
         subject.without(sema::kind_mask(ValueKind::List)).is_immediate() &&
         node.children[1].constant == Constant(std::int64_t{subject.data.tags.index});
}

// The shape of a result is cut off at the limits of its type, so one that stays clear of them was
// not cut, and cannot overflow.
bool stays_in_range(const Node& node) {
  return fits(node.shape, Form::Int) && !node.shape.is_empty() &&
         node.shape.bounds.low > -kIntegerLimit && node.shape.bounds.high < kIntegerLimit;
}

// A sum cannot overflow in the direction away from one of its operands.
bool adds_safely(const Node& node) {
  const Bounds left = node.children[0].shape.bounds;
  Bounds right = node.children[1].shape.bounds;
  if (node.is(kIntSubtract)) right = {-right.high, -right.low};
  return !node.shape.is_empty() &&
         (node.shape.bounds.high < kIntegerLimit || left.high < 0 || right.high <= 0) &&
         (node.shape.bounds.low > -kIntegerLimit || left.low >= 0 || right.low >= 0);
}

bool stays_small(const Node& node) {
  return all_only(node, kinds::kInteger | kinds::kUndef) && !node.shape.may_be(kinds::kReal);
}

bool indexes_constants(const Node& node) {
  const Node& list = node.children[0];
  return list.is(kMakeList) && form_of(node.shape) != Form::Value &&
         form_of(node.shape) != Form::MaybeInt &&
         std::ranges::all_of(list.children,
                             [](const Node& item) { return item.kind == Kind::Constant; }) &&
         node.children[1].shape.bounds.within({0, static_cast<double>(list.children.size()) - 1});
}

bool divides_positives(const Node& node) {
  return node.children[0].shape.bounds.low >= 0 && node.children[1].shape.bounds.low >= 1;
}
bool divides_positives_below(const Node& node, double limit) {
  return divides_positives(node) && node.children[0].shape.bounds.high < limit &&
         node.children[1].shape.bounds.high < limit;
}
bool divides_narrow_positives(const Node& node) { return divides_positives_below(node, 0x1p32); }
bool stays_narrow(const Node& node) {
  return stays_small(node) && divides_positives_below(node, 0x1p31);
}
bool wraps_around(const Node& node) {
  return divides_narrow_positives(node) &&
         node.children[0].shape.bounds.high < 2 * node.children[1].shape.bounds.low;
}
bool has_safe_divisor(const Node& node) {
  const Bounds divisor = node.children[1].shape.bounds;
  return divisor.low >= 1 || divisor.high < -1;
}
bool is_valid_range(const Node& node) {
  return node.children[2].shape.bounds.low >= 1 &&
         (node.is(kIntRangeSize) ||
          node.children[0].shape.bounds.high <= node.children[1].shape.bounds.low);
}

/// A variant applies if the operands fit its forms and its condition holds. The first one wins.
struct Variant {
  const Operation* general;
  const Operation* special;
  Condition applies = always;
};

// clang-format off
constexpr std::array kVariants{
    Variant{&kEqual, &kIntEqual},
    Variant{&kEqual, &kBoolEqual},
    Variant{&kEqual, &kWordEqual},
    Variant{&kEqual, &kMaybeIntEqual},
    Variant{&kIsTrue, &kTruth},
    Variant{&kIsTrue, &kWordIsTrue},
    Variant{&kNot, &kNegation},
    Variant{&kLiftedNot, &kNegation},
    Variant{&kLiftedNot, &kWordNot, on_truths},
    Variant{&kStrictAnd, &kAnd},
    Variant{&kStrictAnd, &kWordAnd, on_truths},
    Variant{&kStrictOr, &kOr},
    Variant{&kStrictOr, &kWordOr, on_truths},
    Variant{&kStrictXor, &kXor},
    Variant{&kStrictXor, &kWordXor, on_truths},
    Variant{&kStrictImplies, &kImplies},
    Variant{&kStrictImplies, &kWordImplies, on_truths},

    Variant{&kIntAdd, &kSum, adds_safely},
    Variant{&kIntSubtract, &kDifference, adds_safely},
    Variant{&kIntMultiply, &kProduct, stays_in_range},
    Variant{&kIntNegate, &kOpposite, stays_in_range},
    Variant{&kIntDivide, &kQuotient32, divides_narrow_positives},
    Variant{&kIntDivide, &kQuotient64, divides_positives},
    Variant{&kIntDivide, &kQuotient, has_safe_divisor},
    Variant{&kIntRemainder, &kWrapped, wraps_around},
    Variant{&kIntRemainder, &kRemainder32, divides_narrow_positives},
    Variant{&kIntRemainder, &kRemainder64, divides_positives},
    Variant{&kIntRemainder, &kRemainder, has_safe_divisor},
    Variant{&kIntLess, &kLess},
    Variant{&kIntLessEqual, &kAtMost},
    Variant{&kIntGreater, &kGreater},
    Variant{&kIntGreaterEqual, &kAtLeast},
    Variant{&kLiftedIntLess, &kLess},
    Variant{&kLiftedIntLess, &kMaybeLess},
    Variant{&kLiftedIntGreaterEqual, &kAtLeast},
    Variant{&kLiftedIntGreaterEqual, &kMaybeAtLeast},
    Variant{&kIsBetween, &kIntBetween},
    Variant{&kIntRangeSize, &kValidRangeSize, is_valid_range},
    Variant{&kNumberRangeSize, &kValidRangeSize, is_valid_range},
    Variant{&kItemAt, &kConstantItem, indexes_constants},
    Variant{&kItemCount, &kSize, holds_items},
    Variant{&kLocalAt, &kLocalWordAt, gives_word},
    Variant{&kVariantOf, &kKnownVariant, is_data_or_word},

    Variant{&kPlus, &kSum, stays_in_range},
    Variant{&kPlus, &kSmallAdd, stays_small},
    Variant{&kPlus, &kWordAdd, on_numbers},
    Variant{&kNumberSubtract, &kDifference, stays_in_range},
    Variant{&kNumberSubtract, &kSmallSubtract, stays_small},
    Variant{&kNumberSubtract, &kWordSubtract, on_numbers},
    Variant{&kNumberMultiply, &kProduct, stays_in_range},
    Variant{&kNumberMultiply, &kSmallMultiply, stays_small},
    Variant{&kNumberMultiply, &kWordMultiply, on_numbers},
    Variant{&kNumberDivide, &kWordDivide, on_numbers},
    Variant{&kNumberFloorDivide, &kQuotient32, divides_narrow_positives},
    Variant{&kNumberFloorDivide, &kQuotient64, divides_positives},
    Variant{&kNumberFloorDivide, &kWordFloorDivide, on_numbers},
    Variant{&kNumberRemainder, &kWrapped, wraps_around},
    Variant{&kNumberRemainder, &kRemainder32, divides_narrow_positives},
    Variant{&kNumberRemainder, &kRemainder64, divides_positives},
    Variant{&kNumberRemainder, &kRemainder, has_safe_divisor},
    Variant{&kNumberRemainder, &kNarrowRemainder, stays_narrow},
    Variant{&kNumberRemainder, &kSmallRemainder, stays_small},
    Variant{&kNumberRemainder, &kWordRemainder, on_numbers},
    Variant{&kNumberPower, &kWordPower, on_numbers},
    Variant{&kNumberNegate, &kOpposite, stays_in_range},
    Variant{&kNumberNegate, &kWordNegate, on_numbers},
    Variant{&kNumberLess, &kLess},
    Variant{&kNumberLess, &kSmallLess, stays_small},
    Variant{&kNumberLess, &kWordLess, on_numbers},
    Variant{&kNumberLessEqual, &kAtMost},
    Variant{&kNumberLessEqual, &kSmallAtMost, stays_small},
    Variant{&kNumberLessEqual, &kWordAtMost, on_numbers},
    Variant{&kNumberGreater, &kGreater},
    Variant{&kNumberGreater, &kSmallGreater, stays_small},
    Variant{&kNumberGreater, &kWordGreater, on_numbers},
    Variant{&kNumberGreaterEqual, &kAtLeast},
    Variant{&kNumberGreaterEqual, &kSmallAtLeast, stays_small},
    Variant{&kNumberGreaterEqual, &kWordAtLeast, on_numbers},
};
// clang-format on

bool operand_fits(const Operation& operation, std::size_t index, const Shape& shape) {
  const Form form = form_of(operation.operand(index));
  return fits(shape, form) || (form == Form::Real && shape.is_only(kinds::kNumber));
}

// An operand that the general operation takes unboxed is checked either way, and then fits.
bool takes(const Variant& variant, const Node& node) {
  for (std::size_t index = 0; index < node.children.size(); ++index) {
    const Shape& shape = node.children[index].shape;
    const bool is_checked = variant.general->operand(index) == variant.special->operand(index);
    if (shape.is_empty() || !(is_checked || operand_fits(*variant.special, index, shape)))
      return false;
  }
  return variant.applies(node);
}

}  // namespace

const Operation& select_variant(const Node& node) {
  const auto* found = std::ranges::find_if(kVariants, [&](const Variant& variant) {
    return variant.general == node.operation && takes(variant, node);
  });
  return found == kVariants.end() ? *node.operation : *found->special;
}

bool may_fail(const Operation& operation, llvm::ArrayRef<Node> operands) {
  for (std::size_t index = 0; index < operands.size(); ++index) {
    if (!operand_fits(operation, index, operands[index].shape)) return true;
  }
  return operation.has(kMayFail);
}

}  // namespace asmc::loops
