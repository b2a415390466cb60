#include "tools/solver/values/collections.h"

#include <map>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::solver {
namespace {

/// An item with more possible values than this stays one item.
constexpr double kMostSplit = 32;

using OrderKey = std::vector<std::int64_t>;

/// Sorts as a run does. False for a value whose place is not known.
bool add_order_key(const Value& value, OrderKey& key) {
  if (!is_constant(value)) return false;
  const Case& only = value.cases()[0];
  switch (only.kind()) {
    case Kind::Undef:
    case Kind::Bool:
    case Kind::Integer:
      key.insert(key.end(), {static_cast<std::int64_t>(only.kind()), only.scalar->number});
      return true;
    case Kind::Named:
    case Kind::Fresh:
      key.insert(key.end(),
                 {static_cast<std::int64_t>(Kind::Named), only.form.tag,
                  static_cast<std::int64_t>(only.kind()), only.form.index + only.scalar->number});
      return true;
    case Kind::Tuple:
      key.push_back(static_cast<std::int64_t>(Kind::Tuple));
      if (!llvm::all_of(only.contents->fields,
                        [&](const Value& field) { return add_order_key(field, key); }))
        return false;
      key.push_back(-1);
      return true;
    default:
      return false;
  }
}

/// False, with nothing changed, if the order is not known.
bool sort_as_a_run(Generators& generators, bool are_pairs) {
  std::vector<std::pair<OrderKey, std::size_t>> keys;
  for (const Generator& generator : generators) {
    keys.emplace_back(OrderKey(), keys.size());
    if (!generator.variables.empty()) return false;
    if (!add_order_key(are_pairs ? key_of(generator.item) : generator.item, keys.back().first))
      return generators.size() == 1;
  }
  llvm::sort(keys);
  const Generators unsorted = std::exchange(generators, {});
  for (const auto& [key, index] : keys) generators.push_back(unsorted[index]);
  return true;
}

Identity generator_identity(const Generator& generator) {
  Identity identity = identity_of({generator.item});
  for (const Term variable : generator.variables) identity.push_back(variable->id);
  return identity;
}

/// Those that are written alike become one. Those with variables come first.
Generators without_twins(const Generators& generators) {
  Generators result;
  std::map<Identity, std::size_t> places;
  for (const Generator& generator : generators) {
    const Generators parts = generator.variables.empty()
                                 ? alternatives(generator.item, kMostSplit)
                                 : Generators{{generator.variables, boolean(true), generator.item}};
    for (Generator part : parts) {
      part.guard = generator.guard & part.guard;
      if (part.guard.is_false()) continue;
      const auto [place, is_new] = places.try_emplace(generator_identity(part), result.size());
      if (is_new) {
        result.push_back(std::move(part));
      } else {
        result[place->second].guard = result[place->second].guard | part.guard;
      }
    }
  }
  std::stable_partition(result.begin(), result.end(),
                        [](const Generator& each) { return !each.variables.empty(); });
  return result;
}

bool shows(const Value& item, Term variable) {
  if (item.cases().size() != 1) return false;
  const Case& only = item.cases()[0];
  if (has_scalar(only.kind())) return only.scalar == variable;
  const bool is_row =
      has_fields(only.kind()) || (only.kind() == Kind::List && only.scalar.constant());
  return is_row && llvm::any_of(only.contents->fields,
                                [&](const Value& field) { return shows(field, variable); });
}

Term gives(const Generator& original, const Value& item) {
  const Generator generator = renamed(original);
  return exists(generator.variables, equal(generator.item, item) & generator.guard);
}

Term gives(llvm::ArrayRef<Generator> generators, const Value& item) {
  Terms ways;
  for (const Generator& generator : generators) ways.push_back(gives(generator, item));
  return any(ways);
}

Members list_members(const Case& list) {
  const Term length = length_of(list);
  Members members;
  for (const Value& field : list.contents->fields) {
    members.generators.push_back(
        {{}, less(integer(std::ssize(members.generators)), length), field});
  }
  if (list.contents->generators.empty()) return members;
  const Term position = new_variable(Sort::Int);
  return {{{{position},
            at_most(integer(0), position) & less(position, length),
            item_at(list, position)}},
          false};
}

Term includes(const Case& outer, const Case& inner) {
  return !is_any(filtered(inner.contents->generators,
                          [&](const Value& item) { return !contains(outer, item); }));
}

}  // namespace

bool is_sequence(Kind kind) { return kind == Kind::List || kind == Kind::Record; }
bool is_set(Kind kind) { return kind >= Kind::Set && kind <= Kind::Universe; }

Value collection_of(Kind kind, Generators generators) {
  std::erase_if(generators, [](const Generator& each) { return each.guard.is_false(); });
  if (is_set(kind)) generators = without_twins(generators);
  return {{kind}, {}, std::make_shared<Contents>(Contents{.generators = std::move(generators)})};
}

Value integer_range(Kind kind, Term first, Term last) {
  const Interval hull{first->bounds.low, last->bounds.high};
  Contents contents{.range = std::pair(first, last)};
  const auto add = [&](Terms variables, Term member) {
    contents.generators.push_back(
        {std::move(variables), at_most(first, member) & at_most(member, last), whole(member)});
  };
  if (hull.size() <= kMostListed) {
    for (const Term member : integers_in(hull)) add({}, member);
  } else {
    const Term member = new_variable(Sort::Int);
    add({member}, member);
  }
  return {{kind}, {}, std::make_shared<Contents>(std::move(contents))};
}

Members members_of(const Case& collection) {
  if (is_sequence(collection.kind()) || collection.kind() == Kind::Tuple)
    return list_members(collection);
  const Generators& generators = collection.contents->generators;
  Members members;
  for (const Generator& generator : generators) members.generators.push_back(renamed(generator));
  if (is_set(collection.kind())) {
    const bool are_distinct = llvm::all_of(generators, [](const Generator& each) {
      return each.variables.empty() && is_constant(each.item);
    });
    for (std::size_t index = 0; index < generators.size(); ++index) {
      Generator& member = members.generators[index];
      if (!are_distinct)
        member.guard = member.guard &
                       !gives(llvm::ArrayRef<Generator>(generators).take_front(index), member.item);
      members.is_exact &= llvm::all_of(member.variables,
                                       [&](Term variable) { return shows(member.item, variable); });
    }
  }
  members.is_ordered = collection.kind() != Kind::Shuffled &&
                       sort_as_a_run(members.generators, collection.kind() == Kind::Map);
  return members;
}

Term contains(const Case& collection, const Value& item) {
  const auto& range = collection.contents->range;
  if (!range) {
    return gives(is_set(collection.kind()) ? collection.contents->generators
                                           : members_of(collection).generators,
                 item);
  }
  Term found;
  for (const Case& each : item.cases()) {
    if (each.kind() != Kind::Integer && each.kind() != Kind::Number) continue;
    found = found | all({each.guard, equal(floor_of(each.scalar), each.scalar),
                         at_most(range->first, each.scalar), at_most(each.scalar, range->second)});
  }
  return found;
}

Term is_any(const Generators& generators) {
  Terms ways;
  for (const Generator& generator : generators)
    ways.push_back(exists(generator.variables, generator.guard));
  return any(ways);
}

Generators filtered(Generators generators, llvm::function_ref<Term(const Value&)> test) {
  for (Generator& generator : generators) generator.guard = generator.guard & test(generator.item);
  return generators;
}

Term sum_of(const Members& members, llvm::function_ref<Term(const Value&)> weight) {
  Term sum = integer(0);
  for (const Generator& each : members.generators)
    sum = sum + sum_over(each.variables, each.guard, weight(each.item));
  return sum;
}

Term size_of(const Case& collection) {
  if (is_sequence(collection.kind()) || collection.kind() == Kind::Tuple)
    return length_of(collection);
  if (const auto& range = collection.contents->range)
    return maximum(range->second - range->first + integer(1), integer(0));
  const Members members = members_of(collection);
  if (members.is_exact)
    return maximum(sum_of(members, [](const Value&) { return integer(1); }), integer(0));
  const Term size = unknown(Sort::Int, variables_of({value_of(collection)}), Interval::from(1));
  return if_else(is_any(members.generators), size, integer(0));
}

Value key_of(const Value& pair) {
  return by_case(pair, [](const Case& list) { return item_at(list, integer(0)); });
}

Value entry_of(const Value& pair) {
  return by_case(pair, [](const Case& list) { return item_at(list, integer(1)); });
}

Value look_up(const Case& map, const Value& key) {
  Value result = undef();
  for (const Generator& original : map.contents->generators) {
    const Generator pair = renamed(original);
    const Term fits = equal(key_of(pair.item), key) & pair.guard;
    if (fits.is_false()) continue;
    Substitution put = witness(pair.variables, fits);
    result = if_else(put(fits), substituted(entry_of(pair.item), put), result);
  }
  return result;
}

Value map_of(const Generators& earlier, const Generators& pairs) {
  Generators kept = earlier;
  for (const Generator& pair : pairs) {
    const Value key = key_of(pair.item);
    kept = filtered(std::move(kept),
                    [&](const Value& old) { return !(pair.guard & equal(key_of(old), key)); });
    kept.push_back(pair);
  }
  return collection_of(Kind::Map, std::move(kept));
}

std::optional<Term> precedes(const Value& left, const Value& right) {
  Terms ways;
  for (const Generator& one : alternatives(left, kMostListed)) {
    for (const Generator& other : alternatives(right, kMostListed)) {
      OrderKey first;
      OrderKey second;
      if (!add_order_key(one.item, first) || !add_order_key(other.item, second))
        return std::nullopt;
      if (first < second) ways.push_back(one.guard & other.guard);
    }
  }
  return any(ways);
}

Case merged_collection(Term condition, const Case& first, const Case& second) {
  if (first.kind() == Kind::List) {
    return tabulate(if_else(condition, length_of(first), length_of(second)),
                    [&](Term position) {
                      return if_else(condition, item_at(first, position),
                                     item_at(second, position));
                    })
        .cases()[0];
  }
  // Generators that both have are kept once, or each branch would double their number.
  Generators generators;
  std::multimap<Identity, Generator> others;
  for (const Generator& each : second.contents->generators)
    others.emplace(generator_identity(each), each);
  for (Generator each : first.contents->generators) {
    const auto twin = others.find(generator_identity(each));
    each.guard =
        if_else(condition, each.guard, twin != others.end() ? twin->second.guard : boolean(false));
    if (twin != others.end()) others.erase(twin);
    generators.push_back(std::move(each));
  }
  for (auto& [identity, each] : others)
    generators.push_back({each.variables, (!condition) & each.guard, each.item});
  return collection_of(first.kind(), std::move(generators)).cases()[0];
}

Term equal_collections(const Case& left, const Case& right) {
  if (is_sequence(left.kind()) && is_sequence(right.kind())) {
    const Term length = minimum(length_of(left), length_of(right));
    const Term is_as_long = equal(length_of(left), length_of(right));
    if (is_as_long.is_false()) return is_as_long;
    const Value matches = tabulate(length, [&](Term position) {
      return truth(equal(item_at(left, position), item_at(right, position)));
    });
    return is_as_long & !contains(matches.cases()[0], truth(boolean(false)));
  }
  const auto is_list = [](Kind kind) { return is_sequence(kind) || kind == Kind::Shuffled; };
  if (!(is_list(left.kind()) && is_list(right.kind())) &&
      (left.kind() != right.kind() || has_fields(left.kind())))
    return boolean(false);
  const Kind kind = left.kind();
  if (kind == Kind::Set || kind == Kind::Universe || kind == Kind::Map)
    return includes(left, right) & includes(right, left);
  // For the others, only what empty ones and their sizes tell is known.
  const Term size = size_of(left);
  const Term is_same = unknown(Sort::Bool, variables_of({value_of(left), value_of(right)}));
  return equal(size, size_of(right)) & (equal(size, integer(0)) | is_same);
}

}  // namespace asmc::solver
