// The core operations: those that lowering builds on, or knows more about than a signature says.
// The rest of each language's library is a table beside that language's checker.
#pragma once

#include "sema/ir/operation.h"

namespace asmc::sema::op {

namespace detail {
using enum Operand;
inline constexpr Traits kPartial = kMayFail | kMayBeUndef;
inline constexpr Traits kEffect = kUsesMachine | kImpure;
inline constexpr Traits kOutput = kEffect | kYieldsOutput;
}  // namespace detail
using namespace detail;  // NOLINT(google-build-using-namespace): keeps each row on one line.

// Tests that never fail.
inline constexpr Operation kEqual{"equal", {Any, Any}, Yield::Bool};
inline constexpr Operation kIsTrue{"is_true", {Any}, Yield::Bool};
/// The second operand is a literal, made by `kind_mask`.
inline constexpr Operation kHasKind{"has_kind", {Any, Int}, Yield::Bool};
/// Whether it is an element of the family with that index.
inline constexpr Operation kInFamily{"in_family", {Any, Int}, Yield::Bool};

// Two-valued logic, with both operands evaluated.
inline constexpr Operation kNot{"logical_not", {Bool}, Yield::Bool};
inline constexpr Operation kAnd{"logical_and", {Bool, Bool}, Yield::Bool};
inline constexpr Operation kOr{"logical_or", {Bool, Bool}, Yield::Bool};
inline constexpr Operation kXor{"logical_xor", {Bool, Bool}, Yield::Bool};

// Three-valued logic. Kleene's connectives are for ShortCircuit nodes; `undef implies b` fails. In
// the strict ones any undef operand gives undef. `kLiftedNot` serves both.
inline constexpr Operation kLiftedNot{"lifted_not", {Any}, Yield::Bool, kPartial};
inline constexpr Operation kKleeneAnd{"kleene_and", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kKleeneOr{"kleene_or", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kKleeneImplies{"kleene_implies", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kStrictAnd{"strict_and", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kStrictOr{"strict_or", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kStrictXor{"strict_xor", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kStrictImplies{"strict_implies", {Any, Any}, Yield::Bool, kPartial};

// 64-bit integers. Overflow and a zero divisor fail; division truncates.
inline constexpr Operation kIntAdd{"int_add", {Int, Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntSubtract{"int_subtract", {Int, Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntMultiply{"int_multiply", {Int, Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntDivide{"int_divide", {Int, Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntRemainder{"int_remainder", {Int, Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntNegate{"int_negate", {Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntAbs{"int_abs", {Int}, Yield::Int, kMayFail};
inline constexpr Operation kIntMin{"int_min", {Int, Int}, Yield::Int};
inline constexpr Operation kIntMax{"int_max", {Int, Int}, Yield::Int};
/// Its operand, which must be an integer.
inline constexpr Operation kIntIdentity{"int_identity", {Int}, Yield::Int};
inline constexpr Operation kIntLess{"int_less", {Int, Int}, Yield::Bool};
inline constexpr Operation kIntLessEqual{"int_less_equal", {Int, Int}, Yield::Bool};
inline constexpr Operation kIntGreater{"int_greater", {Int, Int}, Yield::Bool};
inline constexpr Operation kIntGreaterEqual{"int_greater_equal", {Int, Int}, Yield::Bool};
/// Undef for `undef < n`, `undef < undef` and `undef >= n`; any other undef operand fails.
inline constexpr Operation kLiftedIntLess{"lifted_less", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kLiftedIntGreaterEqual{
    "lifted_at_least", {Any, Any}, Yield::Bool, kPartial};

// Doubles that stay apart from integers.
inline constexpr Operation kToReal{"real_identity", {Real}, Yield::Real};
inline constexpr Operation kRealAdd{"real_add", {Real, Real}, Yield::Real};
inline constexpr Operation kRealSubtract{"real_subtract", {Real, Real}, Yield::Real};
inline constexpr Operation kRealMultiply{"real_multiply", {Real, Real}, Yield::Real};
inline constexpr Operation kRealDivide{"real_divide", {Real, Real}, Yield::Real};
inline constexpr Operation kRealNegate{"real_negate", {Real}, Yield::Real};
inline constexpr Operation kRealLess{"real_less", {Real, Real}, Yield::Bool};
inline constexpr Operation kRealLessEqual{"real_less_equal", {Real, Real}, Yield::Bool};
inline constexpr Operation kRealGreater{"real_greater", {Real, Real}, Yield::Bool};
inline constexpr Operation kRealGreaterEqual{"real_greater_equal", {Real, Real}, Yield::Bool};

// Numbers that are all doubles. An undef operand gives undef; another kind fails.
/// Also joins two lists or two bags, and the printed forms if either operand is a string.
inline constexpr Operation kPlus{"plus", {Any, Any}, Yield::Any, kPartial | kUsesMachine};
inline constexpr Operation kNumberSubtract{"number_subtract", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberMultiply{"number_multiply", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberDivide{"number_divide", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberFloorDivide{
    "number_floor_divide", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberRemainder{
    "number_remainder", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberPower{"number_power", {Any, Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberNegate{"number_negate", {Any}, Yield::Number, kPartial};
inline constexpr Operation kNumberLess{"number_less", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kNumberLessEqual{"number_less_equal", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kNumberGreater{"number_greater", {Any, Any}, Yield::Bool, kPartial};
inline constexpr Operation kNumberGreaterEqual{
    "number_greater_equal", {Any, Any}, Yield::Bool, kPartial};

// Ranges, by first, last and step. A loop over one counts, and builds nothing.
/// A set of integers, empty if first is above last.
inline constexpr Operation kIntRange{
    "int_range", {Int, Int, Int}, Yield::Set, kMayFail | kUsesMachine};
/// Fails unless all are numbers, first is not above last, and the step is above 0.
inline constexpr Operation kNumberRange{"number_range", {Any, Any, Any}, Yield::Range, kMayFail};

// Collections. Where an operand must hold items, anything else fails.
inline constexpr Operation kMakeList{"make_list", {Item}, Yield::List, kVariadic};
inline constexpr Operation kMakeTuple{"make_tuple", {Item}, Yield::Tuple, kVariadic};
inline constexpr Operation kMakeSet{"make_set", {Item}, Yield::Set, kVariadic};
inline constexpr Operation kMakeBag{"make_bag", {Item}, Yield::Bag, kVariadic};
/// From lists of a key and a value; of equal keys the last one wins.
inline constexpr Operation kMakeMap{"make_map", {Any}, Yield::Any, kVariadic};
/// These take anything enumerable. `kToMap` takes pairs, as `kMakeMap` does.
inline constexpr Operation kToList{"to_list", {Items}, Yield::List, kMayFail | kUsesMachine};
inline constexpr Operation kToSet{"to_set", {Items}, Yield::Set, kMayFail | kUsesMachine};
inline constexpr Operation kToBag{"to_bag", {Items}, Yield::Bag, kMayFail | kUsesMachine};
inline constexpr Operation kToMap{"to_map", {Any}, Yield::Any, kMayFail | kUsesMachine};
inline constexpr Operation kItemCount{"item_count", {Any}, Yield::Size, kMayFail};
/// Counts from 0; an index out of range fails.
inline constexpr Operation kItemAt{"item_at", {Items, Int}, Yield::Item, kMayFail};
/// Of a collection and an item. False if the collection is undef. Tests a `kIntRange` by its
/// bounds.
inline constexpr Operation kContains{"has_item", {Any, Any}, Yield::Bool, kMayFail};
inline constexpr Operation kAppend{
    "append_item", {Items, Item}, Yield::List, kMayFail | kExtendsList};

/// The printed forms of all operands, as one string.
inline constexpr Operation kFormat{"format_all", {Any}, Yield::String, kUsesMachine | kVariadic};

// Effects. Output counts as an update, and appears once the step has succeeded.
/// Prints its operand's printed form as a line.
inline constexpr Operation kPrint{"print", {Any}, Yield::Nothing, kOutput};
/// Of a value and a path.
inline constexpr Operation kWriteFile{"write_file", {Any, Any}, Yield::Nothing, kOutput};
inline constexpr Operation kAppendFile{"append_file", {Any, Any}, Yield::Nothing, kOutput};
/// Prints at once.
inline constexpr Operation kDebug{"debug", {Any}, Yield::Nothing, kEffect};
/// Of the index of one of the model's natives, and its arguments.
inline constexpr Operation kNativeFunction{
    "native_function", {Int, Any}, Yield::Any, kEffect | kVariadic | kMayFail};
inline constexpr Operation kNativeRule{
    "native_rule", {Int, Any}, Yield::Nothing, kOutput | kVariadic};
/// Counts a run of the coverage point with this index.
inline constexpr Operation kCover{"cover", {Int}, Yield::Nothing, kEffect};
/// A number below its operand, which is at least 1, from the run's one source of choice.
inline constexpr Operation kChoose{"choose_below", {Int}, Yield::Int, kEffect | kMayFail};
/// A chosen double in [0, 1).
inline constexpr Operation kChooseFraction{"choose_fraction", {}, Yield::Real, kEffect | kMayFail};
/// The number of steps before the one under way.
inline constexpr Operation kStepCount{"step_count", {}, Yield::Number, kEffect};

// Of a literal below `Declarations::conduits`, and a value, which they give. Whatever comes out of
// a conduit is undef or has gone into it, so inference can follow a value that the runtime holds.
inline constexpr Operation kIntoConduit{"into_conduit", {Int, Any}, Yield::Any, kImpure};
inline constexpr Operation kOutOfConduit{"out_of_conduit", {Int, Any}, Yield::Any, kImpure};

}  // namespace asmc::sema::op
