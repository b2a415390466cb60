// What testing, listing and drawing the members of a type have in common.
#pragma once

#include <asmc/machine.h>
#include <asmc/scalars.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace asmc::rt {

/// A collection that is declared without its items' types admits any.
inline std::uint32_t component(const TypeInfo& type, std::size_t index) {
  return index < type.components.size() ? type.components[index] : kAnyTypeIndex;
}

inline Kind collection_kind(TypeKind kind) {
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

inline Word tag_of(const TypeInfo& type, std::size_t variant) {
  return Word::element(type.families[0], static_cast<std::uint32_t>(variant));
}

/// The members of a type such as `[0..4294967295]`, which may be too many to list.
inline std::optional<Range> fixed_range(Machine& machine, const TypeInfo& type) {
  if (type.kind != TypeKind::Number || type.members == kNone || type.members_change) return {};
  const Value members = machine.call(type.members, {});
  return members.kind() == Kind::Range ? std::optional(range_of(members)) : std::nullopt;
}

}  // namespace asmc::rt
