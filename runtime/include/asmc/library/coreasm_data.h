// The tests of CoreASM's types, and the values of its algebraic data types.
#pragma once

#include <asmc/collections.h>
#include <asmc/fail.h>
#include <asmc/library/coreasm_collections.h>
#include <asmc/logic.h>
#include <asmc/machine.h>
#include <asmc/records.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt::coreasm {

bool is_rule(Machine& machine, const Value& value);
/// Collections count as functions.
bool is_function(Machine& machine, const Value& value);

inline bool is_list_of(const Value& value, std::int64_t size) {
  return is_list(value) && items(value).size() == static_cast<std::size_t>(size);
}
/// The size counts the tag.
inline bool is_tagged(const Value& value, std::int64_t size, const Value& tag) {
  return is_list_of(value, size) && items(value).word_at(0) == tag.word();
}

/// For a list that starts with a tag of the family and has fewer fields than the stride: the tag's
/// index times the stride, plus the number of fields. For anything else, -1.
inline std::int64_t variant_of(const Value& value, std::int64_t family, std::int64_t stride) {
  if (!is_list(value)) return -1;
  const auto fields = static_cast<std::int64_t>(items(value).size()) - 1;
  if (fields < 0 || fields >= stride) return -1;
  const Word tag = items(value).word_at(0);
  return tag.has(Word::Tag::Element) && tag.family() == family ? tag.index() * stride + fields : -1;
}

/// The same for a value that is either no object, or data with tags of that family.
inline std::int64_t known_variant(const Value& value, std::int64_t /*family*/,
                                  std::int64_t stride) {
  if (!value.is_object()) return -1;
  const auto fields = static_cast<std::int64_t>(items(value).size()) - 1;
  return fields < stride ? flat_item(value, 0).word().index() * stride + fields : -1;
}

// Data types are numbered from 1. Those beyond what an object can note are checked every time.
inline constexpr std::int64_t kLastNotedType = 255;

inline bool has_known_type(const Value& value, std::int64_t type) {
  return value.is_object() && value.object()->known_type == type;
}
/// For a list. Gives undef.
inline Value remember_type(const Value& list, std::int64_t type) {
  if (type <= kLastNotedType) list.object()->known_type = static_cast<std::uint8_t>(type);
  return {};
}
/// From a tag, and fields that are known to fit.
template <class... Parts>
Value construct(Word type, Parts&&... parts) {
  return make_record(static_cast<std::uint8_t>(type.bits <= kLastNotedType ? type.bits : 0),
                     static_cast<Parts&&>(parts)...);
}

inline void warn(Machine& machine, const Value& text, Site site) {
  machine.environment->warn(text, site);
}

}  // namespace asmc::rt::coreasm
