// CoreASM's List, Set, Bag, Map, Stack, Queue and Collection plugins.
#pragma once

#include <asmc/fail.h>
#include <asmc/machine.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt::coreasm {

inline bool is_list(const Value& value) {
  return value.is_object() && value.object()->kind == Kind::List;
}

// Lists. Positions count from 1, and an operand of the wrong kind fails.

[[noreturn, gnu::cold]] void fail_not_a_list(const Value& value, Site site);
inline ItemRange list_items(const Value& list, Site site) {
  if (!is_list(list)) fail_not_a_list(list, site);
  return items(list);
}
/// Fails unless it is a whole number from `least` on. Any that is larger than a list will do.
std::size_t expect_count(const Value& number, std::size_t least, Site site);

inline Value head(const Value& list, Site site) {
  const ItemRange all = list_items(list, site);
  return all.empty() ? Value() : all[0];
}
inline Value last(const Value& list, Site site) {
  const ItemRange all = list_items(list, site);
  return all.empty() ? Value() : all[all.size() - 1];
}
inline Value nth(const Value& list, const Value& position, Site site) {
  const ItemRange all = list_items(list, site);
  // Only a small integer in range has such bits.
  const std::size_t index = static_cast<std::size_t>(position.word().bits) - 1;
  if (index < all.size()) return all[index];
  expect_count(position, 1, site);
  return {};
}
Value tail(Value list, Site site);
Value all_but_last(Value list, Site site);
Value cons(Value item, Value list, Site site);
Value enqueue(Value list, Value item, Site site);
Value set_nth(Value list, const Value& position, Value item, Site site);
Value take(Value list, const Value& count, Site site);
Value drop(Value list, const Value& count, Site site);
Value reverse(const Value& list, Site site);
Value positions(const Value& list, const Value& item, Site site);
Value zip(const Value& left, const Value& right, Site site);
Value replicate(Machine& machine, const Value& item, const Value& count, Site site);
Value flatten(const Value& list, Site site);
/// The list must hold the item.
Value remove_first(Value list, const Value& item);
/// The list of the items of all the collections.
Value join(Items collections);

// Operators. One undef operand gives undef, if the other is undef too or of the right kind.

Value unite(const Value& left, const Value& right, Site site);
Value intersect(const Value& left, const Value& right, Site site);
Value subtract(const Value& left, const Value& right, Site site);
Value subset(Machine& machine, const Value& left, const Value& right, Site site);
Value member_of(const Value& item, const Value& collection, Site site);

// Anything enumerable.

/// Undef for anything else.
Value cardinality(const Value& collection);
Value size(const Value& collection, Site site);
Value set_cardinality(const Value& set);
Value powerset(Machine& machine, const Value& collection, Site site);
/// The items of a list, as a collection of the same kind as `model`.
Value keep_kind(const Value& model, Value list, Site site);
Value as_universe(Value set);

// Maps.

/// A repeated key fails.
Value pairs_to_map(const Value& pairs, Site site);
Value map_to_pairs(Value map, Site site);
Value add_pairs(Value map, const Value& added, Site site);
/// Removes the equal pairs of a map, the keys in anything else enumerable, or one key.
Value remove_pairs(Machine& machine, Value map, const Value& removed, Site site);

// Collections as functions. An entry is the list of a location's arguments and its value.

/// A list's item, a map's value, a set's verdict or a bag's count.
Value apply_collection(const Value& collection, const Value& argument);
/// For whatever is applied, and is no function value.
Value apply_other(const Value& callee, const Value& arguments, Site site);
/// The map that a collection stands for. With several arguments its keys must be lists of them.
Value tabulate(const Value& collection, std::int64_t arity, Site site);
/// Undef for what is no collection. `domain` and `range` pass undef on.
Value entries(const Value& collection);
Value domain(const Value& entries);
Value range(const Value& entries);

}  // namespace asmc::rt::coreasm
