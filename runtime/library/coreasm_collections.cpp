// Sets, bags and maps, and collections that are used as functions.
#include <asmc/collections.h>
#include <asmc/library/coreasm_collections.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/library/common.h"

namespace asmc::rt::coreasm {
namespace {

bool is_collection(const Value& value) {
  return value.holds_items() && value.object()->kind != Kind::Closure;
}

bool is_enumerable(const Value& value) {
  return is_collection(value) || value.kind() == Kind::String || value.kind() == Kind::Range;
}

void expect_enumerable_or_undef(const Value& value, Site site) {
  if (!value.is_undef() && !is_enumerable(value)) {
    fail(site, "expected a collection, but found {}", value);
  }
}

template <class Operation>
Value combine(const Value& left, const Value& right, Operation operation, Site site) {
  const Kind kind = left.is_undef() ? right.kind() : left.kind();
  const bool has_undef = left.is_undef() || right.is_undef();
  if ((kind != Kind::Set && kind != Kind::Bag && kind != Kind::Undef) ||
      (!has_undef && right.kind() != kind)) {
    fail(site, "expected two sets or two bags, but found {} and {}", left, right);
  }
  return has_undef ? Value() : operation(left, right);
}

Value make_pair(Value first, Value second) {
  const std::array pair{std::move(first), std::move(second)};
  return make_collection(Kind::List, {pair.data(), pair.size()});
}

void expect_pairs(const Value& collection, Site site) {
  if (!is_collection(collection)) fail(site, "expected pairs, but found {}", collection);
  for (const Value& pair : items(collection)) {
    if (!is_list(pair) || items(pair).size() != 2) {
      fail(site, "expected a list of a key and a value, but found {}", pair);
    }
  }
}

void expect_map(const Value& value, Site site) {
  if (value.kind() != Kind::Map) fail(site, "expected a map, but found {}", value);
}

Value collect_from_entries(const Value& entries, Value (*part)(const Value& entry)) {
  if (entries.is_undef()) return {};
  Builder parts;
  for (const Value& entry : items(entries)) parts.push(part(entry));
  return parts.finish(Kind::Set);
}

}  // namespace

Value unite(const Value& left, const Value& right, Site site) {
  return combine(left, right, set_union, site);
}

Value intersect(const Value& left, const Value& right, Site site) {
  return combine(left, right, set_intersection, site);
}

Value subtract(const Value& left, const Value& right, Site site) {
  return combine(left, right, set_difference, site);
}

Value subset(Machine& machine, const Value& left, const Value& right, Site site) {
  expect_enumerable_or_undef(left, site);
  expect_enumerable_or_undef(right, site);
  if (left.is_undef() || right.is_undef()) return {};
  const Value members = machine.enumerate(left, site);
  if (is_collection(right)) return Word::boolean(is_subset(members, right));
  return Word::boolean(std::ranges::all_of(
      items(members), [&](const Value& item) { return member_of(item, right, site).is_true(); }));
}

Value member_of(const Value& item, const Value& collection, Site site) {
  if (is_collection(collection)) return Word::boolean(contains(collection, item));
  expect_enumerable_or_undef(collection, site);
  if (collection.is_undef()) return {};
  if (collection.kind() == Kind::String) {
    return Word::boolean(contains(string_units(collection), item));
  }
  return Word::boolean(is_number(item) &&
                       range_contains(range_of(collection), item.word().number()));
}

Value cardinality(const Value& collection) {
  if (is_collection(collection))
    return Word::small(static_cast<std::int64_t>(items(collection).size()));
  if (collection.kind() == Kind::Range) return Word::number(range_size(range_of(collection)));
  return length(collection);
}

Value size(const Value& collection, Site site) {
  if (!is_enumerable(collection)) fail(site, "expected a collection, but found {}", collection);
  return cardinality(collection);
}

Value set_cardinality(const Value& set) {
  return set.kind() == Kind::Set ? cardinality(set) : Value();
}

Value powerset(Machine& machine, const Value& collection, Site site) {
  if (!is_enumerable(collection)) return {};
  return all_subsets(machine, convert_collection(Kind::Set, machine.enumerate(collection, site)),
                     site);
}

Value keep_kind(const Value& model, Value list, Site site) {
  const Kind kind = model.kind();
  if (!is_collection(model) || kind == Kind::Universe) {
    fail(site, "expected a list, a set, a bag or a map, but found {}", model);
  }
  if (kind == Kind::Map) expect_pairs(list, site);
  return convert_collection(kind, std::move(list));
}

Value as_universe(Value set) { return convert_collection(Kind::Universe, std::move(set)); }

Value pairs_to_map(const Value& pairs, Site site) {
  expect_pairs(pairs, site);
  Value map = convert_collection(Kind::Map, pairs);
  if (items(map).size() == items(pairs).size()) return map;
  Value keys = make_collection(Kind::Set, {});
  for (const Value& pair : items(pairs)) {
    const Value& key = items(pair)[0];
    if (contains(keys, key)) fail(site, "the key {} is repeated in {}", key, pairs);
    keys = with_item(std::move(keys), key);
  }
  return map;
}

Value map_to_pairs(Value map, Site site) {
  expect_map(map, site);
  return convert_collection(Kind::Set, std::move(map));
}

Value add_pairs(Value map, const Value& added, Site site) {
  expect_map(added, site);
  return map_merge(std::move(map), added);
}

Value remove_pairs(Machine& machine, Value map, const Value& removed, Site site) {
  if (!is_enumerable(removed)) return map_erase(std::move(map), removed);
  const Value all = machine.enumerate(removed, site);
  for (const Value& item : items(all)) {
    if (removed.kind() != Kind::Map) {
      map = map_erase(std::move(map), item);
    } else if (map_at(map, items(item)[0]) == items(item)[1]) {
      map = map_erase(std::move(map), items(item)[0]);
    }
  }
  return map;
}

Value apply_collection(const Value& collection, const Value& argument) {
  switch (collection.kind()) {
    case Kind::List:
      return is_natural(argument) ? nth(collection, argument, kNoSite) : Value();
    case Kind::Map:
      return map_at(collection, argument);
    case Kind::Bag:
      return Word::small(count(collection, argument));
    case Kind::Set:
    case Kind::Universe:
      return Word::boolean(contains(collection, argument));
    default:
      return {};
  }
}

Value apply_other(const Value& callee, const Value& arguments, Site site) {
  if (!is_collection(callee)) {
    fail(site, "expected a function or a collection to apply, but found {}", callee);
  }
  return items(arguments).size() == 1 ? apply_collection(callee, items(arguments)[0]) : Value();
}

Value tabulate(const Value& collection, std::int64_t arity, Site site) {
  if (!is_collection(collection)) {
    fail(site, "initial values must be a map, a list or a set, not {}", collection);
  }
  Value table = convert_collection(Kind::Map, entries(collection));
  for (const Value& pair : items(table)) {
    const Value& key = items(pair)[0];
    if (arity > 1 && (!is_list(key) || std::cmp_not_equal(items(key).size(), arity))) {
      fail(site, "expected a list of {} arguments as the key, but found {}", Word::small(arity),
           key);
    }
  }
  return table;
}

Value entries(const Value& collection) {
  if (!is_collection(collection)) return {};
  const Kind kind = collection.kind();
  if (kind == Kind::Map) return convert_collection(Kind::List, collection);
  Builder pairs;
  std::int64_t position = 0;
  for (const Value& item : items(collection)) {
    pairs.push(kind == Kind::List ? make_pair(Word::small(++position), item)
                                  : make_pair(item, apply_collection(collection, item)));
  }
  return pairs.finish(Kind::List);
}

Value domain(const Value& entries) {
  return collect_from_entries(entries, [](const Value& entry) {
    return items(entry).size() == 2 ? items(entry)[0] : all_but_last(entry, kNoSite);
  });
}

Value range(const Value& entries) {
  return collect_from_entries(entries, [](const Value& entry) { return last(entry, kNoSite); });
}

}  // namespace asmc::rt::coreasm
