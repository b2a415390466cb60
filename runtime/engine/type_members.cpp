// Lists the members of a finite type.
#include <asmc/collections.h>
#include <asmc/declared_types.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "runtime/engine/type_parts.h"
#include "runtime/library/common.h"

namespace asmc::rt {
namespace {

using Values = std::vector<Value>;

Values values_in(const Value& collection) {
  return {flat_items(collection).begin(), flat_items(collection).end()};
}

std::optional<std::uint32_t> find_infinite_part(const ModelInfo& model, std::uint32_t type,
                                                const TypeBounds* bounds,
                                                std::vector<std::optional<bool>>& is_finite) {
  const TypeInfo& info = model.types[type];
  if (info.members != kNone || (bounds != nullptr && bounds->has(type))) return std::nullopt;
  if (is_finite[type]) return *is_finite[type] ? std::nullopt : std::optional(type);
  std::vector<std::uint32_t> parts;
  switch (info.kind) {
    case TypeKind::Map:
      parts.push_back(component(info, 1));
      [[fallthrough]];
    case TypeKind::Set:
      parts.push_back(component(info, 0));
      break;
    case TypeKind::Product:
      parts.assign(info.components.begin(), info.components.end());
      break;
    case TypeKind::Boolean:
    case TypeKind::Data:
      for (const VariantInfo& variant : info.variants) {
        for (const FieldInfo& field : variant) parts.push_back(field.type);
      }
      break;
    default:
      return type;
  }
  is_finite[type] = false;  // If it is met among its own parts.
  for (const std::uint32_t part : parts) {
    if (const auto found = find_infinite_part(model, part, bounds, is_finite)) return found;
  }
  is_finite[type] = true;
  return std::nullopt;
}

/// Each gives none if there are more than `limit`.
class Lister {
 public:
  Lister(Machine& machine, const TypeBounds* bounds) : machine_(machine), bounds_(bounds) {}

  std::optional<Values> members(std::uint32_t type, std::size_t limit) {
    std::optional<Values> members = unordered_members(type, limit);
    if (!members || members->size() > limit) return std::nullopt;
    std::ranges::sort(*members, Ascending());
    return members;
  }

  std::optional<std::vector<Values>> combinations(View<std::uint32_t> types, std::size_t limit) {
    std::vector<Values> combinations(1);
    for (const std::uint32_t type : types) {
      if (combinations.empty()) break;
      const auto last = members(type, limit / combinations.size());
      if (!last) return std::nullopt;
      std::vector<Values> longer;
      for (const Values& start : combinations) {
        for (const Value& member : *last) longer.emplace_back(start).push_back(member);
      }
      combinations = std::move(longer);
    }
    return combinations;
  }

 private:
  std::optional<Values> unordered_members(std::uint32_t index, std::size_t limit) {
    if (bounds_ != nullptr && bounds_->has(index)) return bounds_->members(index);
    const TypeInfo& type = machine_.info().types[index];
    if (type.members != kNone) {
      const std::optional<Range> range = fixed_range(machine_, type);
      if (range && range_size(*range) > static_cast<double>(limit)) return std::nullopt;
      const Value members = machine_.members_of(index);
      return items(members).size() > limit ? std::nullopt : std::optional(values_in(members));
    }
    switch (type.kind) {
      case TypeKind::Boolean:
        return Values{kFalse, kTrue};
      case TypeKind::Set:
        return subsets(type, limit);
      case TypeKind::Map:
        return maps(type, limit);
      case TypeKind::Product:
        return tuples(type, limit);
      case TypeKind::Data:
        return data(type, limit);
      default:
        return std::nullopt;
    }
  }

  std::optional<Values> subsets(const TypeInfo& type, std::size_t limit) {
    const auto all = members(component(type, 0), std::bit_width(limit));
    if (!all) return std::nullopt;
    return values_in(subsets_of({all->data(), all->size()}));
  }

  std::optional<Values> maps(const TypeInfo& type, std::size_t limit) {
    const auto keys = members(component(type, 0), std::bit_width(limit));
    const auto values = members(component(type, 1), limit);
    if (!keys || !values) return std::nullopt;
    std::size_t count = 1;
    for (std::size_t left = keys->size(); left > 0; --left) {
      if (count > limit / (values->size() + 1)) return std::nullopt;
      count *= values->size() + 1;
    }
    Values maps{make_collection(Kind::Map, {})};
    for (const Value& key : *keys) {
      for (std::size_t without = maps.size(); without-- > 0;) {
        for (const Value& value : *values) maps.push_back(map_assign(maps[without], key, value));
      }
    }
    return maps;
  }

  std::optional<Values> tuples(const TypeInfo& type, std::size_t limit) {
    const auto all = combinations(type.components, limit);
    if (!all) return std::nullopt;
    Values tuples;
    for (const Values& each : *all) {
      tuples.push_back(make_collection(Kind::Tuple, {each.data(), each.size()}));
    }
    return tuples;
  }

  std::optional<Values> data(const TypeInfo& type, std::size_t limit) {
    Values data;
    for (std::size_t variant = 0; variant < type.variants.size(); ++variant) {
      std::vector<std::uint32_t> fields;
      for (const FieldInfo& field : type.variants[variant]) fields.push_back(field.type);
      const auto all = combinations({fields.data(), fields.size()}, limit - data.size());
      if (!all || all->size() > limit - data.size()) return std::nullopt;
      for (const Values& each : *all) {
        // A bound may hold undef.
        const auto admits = [&](std::uint32_t field, const Value& value) {
          return !value.is_undef() || machine_.info().types[field].kind == TypeKind::Any;
        };
        if (!std::ranges::equal(fields, each, admits)) continue;
        Builder parts;
        if (type.has_tags()) parts.push(tag_of(type, variant));
        for (const Value& field : each) parts.push(field);
        data.push_back(parts.finish(Kind::List));
      }
    }
    return data;
  }

  Machine& machine_;
  const TypeBounds* bounds_;
};

}  // namespace

std::optional<std::uint32_t> infinite_part(const ModelInfo& model, std::uint32_t type,
                                           const TypeBounds* bounds) {
  std::vector<std::optional<bool>> is_finite(model.types.size());
  return find_infinite_part(model, type, bounds, is_finite);
}

std::optional<Values> members_of_type(Machine& machine, std::uint32_t type, std::size_t limit,
                                      const TypeBounds* bounds) {
  if (infinite_part(machine.info(), type, bounds)) return std::nullopt;
  return Lister(machine, bounds).members(type, limit);
}

std::optional<std::vector<Values>> combinations_of_types(Machine& machine,
                                                         View<std::uint32_t> types,
                                                         std::size_t limit,
                                                         const TypeBounds* bounds) {
  for (const std::uint32_t type : types) {
    if (infinite_part(machine.info(), type, bounds)) return std::nullopt;
  }
  return Lister(machine, bounds).combinations(types, limit);
}

}  // namespace asmc::rt
