// Quick ways with words, names and lines. Their bytes are padded with zeros, so they can be handled
// in whole chunks, with few branches that depend on their lengths.
#pragma once

#include <asmc/value.h>

#include <cstdint>
#include <span>

#include "runtime/values/block.h"
#include "runtime/values/rope.h"

namespace asmc::rt {

inline bool is_string(const Value& value) {
  return value.is_object() && value.object()->kind == Kind::String;
}
inline bool is_short_string(const Value& value) {
  return is_string(value) && !string_of(value).is_long();
}
inline bool is_short_ascii(const Value& value) {
  return is_short_string(value) && string_of(value).size == string_of(value).units;
}

inline bool are_equal_short(const String& left, const String& right) {
  // In one test, as the sizes alone would be hard to predict.
  String::Chunk differences = left.size ^ right.size;
#pragma GCC unroll 4
  for (std::size_t index = 0; index < String::kFewestChunks; ++index)
    differences |= left.chunk(index) ^ right.chunk(index);
  return differences == 0 && (String::chunks_for(left.size) == String::kFewestChunks ||
                              left.short_text() == right.short_text());
}

/// For a short ASCII string: with the other case of the 26 letters from the given one on.
Value with_case_changed(const Value& string, unsigned char first_letter);
/// How often a short string is among the words.
std::int64_t count_string(std::span<const Word> words, const Value& string);
/// Sorts a few short ASCII strings by how they start. Gives whether that tells them all apart.
bool try_to_sort_strings(Block& block);

}  // namespace asmc::rt
