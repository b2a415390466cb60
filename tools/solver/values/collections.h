// Lists, sets, bags and maps whose items, and whose sizes, depend on the unknowns.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "tools/solver/values/value.h"

namespace asmc::solver {

/// Up to so many integers are listed one by one, and more are left to a quantifier.
inline constexpr double kMostListed = 128;

Terms integers_in(Interval bounds);

// Lists. A case that stands for one is a List or a Record.

Value list_of(Values items);
/// The list with these items at the positions below the length, which must not be negative.
Value tabulate(Term length, llvm::function_ref<Value(Term position)> item);
Term length_of(const Case& list);
/// Anything, if there is no such position.
Value item_at(const Case& list, Term position);
Value concatenated(const Case& left, const Case& right);
Value slice(const Case& list, Term start, Term end);

// Any collection.

bool is_sequence(Kind kind);
bool is_set(Kind kind);
/// Of a kind that has generators.
Value collection_of(Kind kind, Generators generators);
Value integer_range(Kind kind, Term first, Term last);

struct Members {
  /// Each item as often as the collection has it, with variables of their own.
  Generators generators;
  /// Whether a run meets them in this order.
  bool is_ordered = true;
  /// If not, a generator may give a member of a set many times.
  bool is_exact = true;
};

Members members_of(const Case& collection);
Term contains(const Case& collection, const Value& item);
Term is_any(const Generators& generators);
/// Those for which the test holds.
Generators filtered(Generators generators, llvm::function_ref<Term(const Value&)> test);
/// The members must be exact.
Term sum_of(const Members& members, llvm::function_ref<Term(const Value&)> weight);
Term size_of(const Case& collection);
/// Undef if the key is missing.
Value look_up(const Case& map, const Value& key);
/// Of a list of two.
Value key_of(const Value& pair);
Value entry_of(const Value& pair);
/// Of pairs without variables. Of equal keys the last one wins.
Value map_of(const Generators& earlier, const Generators& pairs);

/// Whether a run orders the first element before the second. None for other values.
std::optional<Term> precedes(const Value& left, const Value& right);

// For value.cpp.

Case merged_collection(Term condition, const Case& first, const Case& second);
Term equal_collections(const Case& left, const Case& right);

}  // namespace asmc::solver
