#include <asmc/collections.h>
#include <asmc/declared_types.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <bit>
#include <string>

#include "runtime/library/common.h"

namespace asmc::rt {
namespace {

using Values = std::vector<Value>;

/// Random numbers are at most this far from 0.
constexpr std::uint64_t kRandomMagnitude = 100;
/// Random strings and collections have fewer items than this.
constexpr std::uint64_t kRandomSizes = 4;

/// A collection that is declared without its items' types admits any.
std::uint32_t component(const TypeInfo& type, std::size_t index) {
  constexpr std::uint32_t kAnyType = 0;
  return index < type.components.size() ? type.components[index] : kAnyType;
}

Kind collection_kind(TypeKind kind) {
  switch (kind) {
    case TypeKind::Product:
      return Kind::Tuple;
    case TypeKind::Set:
      return Kind::Set;
    case TypeKind::Bag:
      return Kind::Bag;
    case TypeKind::Map:
      return Kind::Map;
    default:
      return Kind::List;
  }
}

bool has_components(Machine& machine, View<std::uint32_t> types, Items values) {
  return std::ranges::equal(types, values, [&](std::uint32_t type, const Value& value) {
    return has_type(machine, type, value);
  });
}

bool is_collection_of(Machine& machine, const TypeInfo& type, const Value& value) {
  if (value.kind() != collection_kind(type.kind)) return false;
  if (type.kind == TypeKind::Product)
    return has_components(machine, type.components, flat_items(value));
  return std::ranges::all_of(items(value), [&](const Value& item) {
    if (type.kind != TypeKind::Map) return has_type(machine, component(type, 0), item);
    const std::uint32_t pair[] = {component(type, 0), component(type, 1)};
    return has_components(machine, pair, flat_items(item));
  });
}

bool is_element_of(const Machine& machine, const TypeInfo& type, Word element) {
  return element.has(Word::Tag::Element) &&
         (type.families.empty() ||
          std::ranges::find(type.families, element.family()) != type.families.end()) &&
         element.index() < machine.family_size(element.family());
}

std::optional<Values> unordered_members(Machine& machine, std::uint32_t index, std::size_t limit) {
  const TypeInfo& type = machine.info().types[index];
  if (type.members != kNone) {
    const Value members = machine.members_of(index);
    if (items(members).size() > limit) return std::nullopt;
    return Values(flat_items(members).begin(), flat_items(members).end());
  }
  if (type.kind == TypeKind::Boolean) return Values{kFalse, kTrue};
  if (type.kind == TypeKind::Set) {
    const auto members = members_of_type(machine, component(type, 0), std::bit_width(limit));
    if (!members) return std::nullopt;
    const Value subsets = subsets_of({members->data(), members->size()});
    return Values(flat_items(subsets).begin(), flat_items(subsets).end());
  }
  if (type.kind != TypeKind::Product) return std::nullopt;
  const auto combinations = combinations_of_types(machine, type.components, limit);
  if (!combinations) return std::nullopt;
  Values tuples;
  for (const Values& each : *combinations) {
    tuples.push_back(make_collection(Kind::Tuple, {each.data(), each.size()}));
  }
  return tuples;
}

std::int64_t random_between(Machine& machine, std::int64_t least, std::int64_t greatest) {
  const auto count = static_cast<std::uint64_t>(greatest - least + 1);
  return least + static_cast<std::int64_t>(machine.choose(count, kNoSite));
}

std::int64_t random_integer(Machine& machine) {
  constexpr auto kMagnitude = static_cast<std::int64_t>(kRandomMagnitude);
  return random_between(machine, -kMagnitude, kMagnitude);
}

/// In quarters, which print exactly.
double random_real(Machine& machine) {
  const auto whole = static_cast<double>(random_integer(machine));
  return whole + static_cast<double>(random_between(machine, 0, 3)) / 4;
}

char random_letter(Machine& machine) {
  return static_cast<char>(random_between(machine, 'a', 'z'));
}

Value random_string(Machine& machine) {
  std::string text(machine.choose(kRandomSizes, kNoSite), ' ');
  for (char& letter : text) letter = random_letter(machine);
  return make_string(text);
}

Value random_components(Machine& machine, View<std::uint32_t> types, Kind kind) {
  Builder components;
  for (const std::uint32_t type : types) components.push(random_of_type(machine, type));
  return components.finish(kind);
}

Value random_collection(Machine& machine, const TypeInfo& type) {
  const std::uint32_t pair[] = {component(type, 0), component(type, 1)};
  Builder collection;
  for (std::uint64_t left = machine.choose(kRandomSizes, kNoSite); left > 0; --left) {
    const Value item = type.kind == TypeKind::Map ? random_components(machine, pair, Kind::List)
                                                  : random_of_type(machine, pair[0]);
    if (!item.is_undef()) collection.push(item);
  }
  return collection.finish(collection_kind(type.kind));
}

Value random_element(Machine& machine, const TypeInfo& type) {
  if (type.families.empty()) return {};
  const std::uint32_t family = type.families[machine.choose(type.families.size(), kNoSite)];
  const std::uint32_t size = machine.family_size(family);
  if (size == 0) return {};
  return Word::element(family, static_cast<std::uint32_t>(machine.choose(size, kNoSite)));
}

}  // namespace

bool has_type(Machine& machine, std::uint32_t type, const Value& value) {
  const TypeInfo& info = machine.info().types[type];
  if (value.is_undef()) return true;
  if (info.members != kNone) return contains(machine.members_of(type), value);
  const Kind kind = value.kind();
  switch (info.kind) {
    case TypeKind::Any:
      return true;
    case TypeKind::Boolean:
      return kind == Kind::Bool;
    case TypeKind::Integer:
      return kind == Kind::Integer;
    case TypeKind::Natural:
      return kind == Kind::Integer && value.integer() >= 0;
    case TypeKind::Real:
      return kind == Kind::Real;
    case TypeKind::Number:
      return !value.is_object() && (kind == Kind::Integer || kind == Kind::Real);
    case TypeKind::Complex:
      return kind == Kind::Complex;
    case TypeKind::Char:
      return kind == Kind::Char;
    case TypeKind::String:
      return kind == Kind::String;
    case TypeKind::Element:
      return is_element_of(machine, info, value.word());
    case TypeKind::Rule:
      return kind == Kind::Code || kind == Kind::Closure;
    default:
      return is_collection_of(machine, info, value);
  }
}

bool may_change(const ModelInfo& model, std::uint32_t type) {
  return model.types[type].members_change ||
         std::ranges::any_of(model.types[type].components,
                             [&](std::uint32_t part) { return may_change(model, part); });
}

std::optional<Values> members_of_type(Machine& machine, std::uint32_t type, std::size_t limit) {
  std::optional<Values> members = unordered_members(machine, type, limit);
  if (!members || members->size() > limit) return std::nullopt;
  std::ranges::sort(*members, Ascending());
  return members;
}

std::optional<std::vector<Values>> combinations_of_types(Machine& machine,
                                                         View<std::uint32_t> types,
                                                         std::size_t limit) {
  std::vector<Values> combinations(1);
  for (const std::uint32_t type : types) {
    if (combinations.empty()) break;
    const auto members = members_of_type(machine, type, limit / combinations.size());
    if (!members) return std::nullopt;
    std::vector<Values> longer;
    for (const Values& start : combinations) {
      for (const Value& member : *members) longer.emplace_back(start).push_back(member);
    }
    combinations = std::move(longer);
  }
  return combinations;
}

Value random_of_type(Machine& machine, std::uint32_t type) {
  const TypeInfo& info = machine.info().types[type];
  if (info.members != kNone) {
    const Value members = machine.members_of(type);
    const ItemRange listed = items(members);
    return listed.empty() ? Value() : listed[machine.choose(listed.size(), kNoSite)];
  }
  switch (info.kind) {
    case TypeKind::Boolean:
      return Word::boolean(machine.choose(2, kNoSite) == 1);
    case TypeKind::Any:
    case TypeKind::Integer:
    case TypeKind::Number:
      return Word::small(random_integer(machine));
    case TypeKind::Natural:
      return Word::small(random_between(machine, 0, kRandomMagnitude));
    case TypeKind::Real:
      return Word::real(random_real(machine));
    case TypeKind::Complex:
      return make_complex({random_real(machine), random_real(machine)});
    case TypeKind::Char:
      return Word::character(static_cast<char32_t>(random_letter(machine)));
    case TypeKind::String:
      return random_string(machine);
    case TypeKind::Element:
      return random_element(machine, info);
    case TypeKind::Rule:
      return {};
    case TypeKind::Product:
      return random_components(machine, info.components, Kind::Tuple);
    default:
      return random_collection(machine, info);
  }
}

}  // namespace asmc::rt
