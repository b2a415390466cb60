// The operations that only lowering makes, beside those that sema can.
#pragma once

#include "sema/ir/operations.h"

namespace asmc::loops::op {

using namespace sema::op;  // NOLINT(google-build-using-namespace): one name space for all of them.
using sema::kImpure;
using sema::kMayFail;
using sema::kUsesMachine;
using sema::kVariadic;
using sema::Operation;
using sema::Yield;

/// Anything enumerable, as a value that holds its members.
inline constexpr Operation kEnumerate{"enumerate", {Items}, Yield::Any, kMayFail | kUsesMachine};
/// These take what `kIntRange` and `kNumberRange` take, and fail as they do.
inline constexpr Operation kIntRangeSize{"int_range_size", {Int, Int, Int}, Yield::Size, kMayFail};
inline constexpr Operation kNumberRangeSize{
    "number_range_size", {Any, Any, Any}, Yield::Size, kMayFail};
/// Whether a value is an integer from the first bound to the second.
inline constexpr Operation kIsBetween{"is_between", {Any, Int, Int}, Yield::Bool};

/// Of a code reference and the values to capture.
inline constexpr Operation kMakeClosure{"make_closure", {Item}, Yield::Any, kVariadic};
inline constexpr Operation kCodeOf{"code_of", {Any}, Yield::Any};
/// Differs between any two calls that are under way of one routine.
inline constexpr Operation kRecursionDepth{
    "recursion_depth", {}, Yield::Size, kUsesMachine | kImpure};

/// Of a set and a value, and about the node's function: a subset that holds all the members at
/// which the function has that value.
inline constexpr Operation kCandidates{"candidates", {Items, Any}, Yield::Set};

/// Its operand, or undef if evaluating that fails.
inline constexpr Operation kAttempt{"attempt", {Any}, Yield::Any};

// Variants that code generation recognises. `analysis/variants.cpp` has all the others.
inline constexpr Operation kIntEqual{"==", {Int, Int}, Yield::Bool};
/// A `kItemAt` in a list of constants, which `select_operations` turns into a `kTableAt`.
inline constexpr Operation kConstantItem{"item_at", {Items, Int}, Yield::Item};
/// Of an index that is known to be in range, and constants that need no object.
inline constexpr Operation kTableAt{"table_at", {Int, Any}, Yield::Any, kVariadic};
inline constexpr Operation kWordEqual{"==", {Word, Word}, Yield::Bool};

}  // namespace asmc::loops::op
