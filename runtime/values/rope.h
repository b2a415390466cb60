// How strings are laid out in memory. A short one is flat. A long one is a rope: a leaf, or the
// join of two strings, so that it shares most of its text with those that it was made from.
//
// Ropes are AVL trees, except that the top of one may have a short piece on either side. Text that
// is added at an end gathers there.
#pragma once

#include <asmc/value.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace asmc::rt {

/// The header of an allocation that goes on with the bytes, if they are few. Zeros then fill them
/// up to whole chunks, and to `kFewestChunks`.
struct String : Object {
  using Chunk = std::uint64_t;
  static constexpr std::size_t kLongestShort = 256;
  /// Enough for most words and names, which can then be handled without a loop.
  static constexpr std::size_t kFewestChunks = 3;

  /// The memory of a short string is that of a block with so many slots.
  static constexpr std::size_t slots_for(std::size_t size) {
    return (chunks_for(size) + 2) / 2 * 2;
  }
  static constexpr std::size_t chunks_for(std::size_t size) {
    return std::max(kFewestChunks, (size + sizeof(Chunk) - 1) / sizeof(Chunk));
  }

  std::size_t size;
  std::size_t units;
  /// 0 until it is needed.
  std::uint64_t hash = 0;

  bool is_long() const { return size > kLongestShort; }
  std::string_view short_text() const { return {reinterpret_cast<const char*>(this + 1), size}; }
  Chunk chunk(std::size_t index) const {
    Chunk bytes = 0;
    std::memcpy(&bytes, short_text().data() + index * sizeof bytes, sizeof bytes);
    return bytes;
  }
};

/// A long string. In one that is a leaf, every unit is one byte.
struct Rope : String {
  /// Null in a join that nobody has needed in one piece.
  const char* bytes = nullptr;
  /// The leaf that has the bytes after its header, unless this is that leaf.
  Value owner;
  Value left;
  Value right;
  int height = 0;
};

inline String& string_of(const Value& value) { return *static_cast<String*>(value.object()); }
inline int height_of(const String& string) {
  return string.is_long() ? static_cast<const Rope&>(string).height : 0;
}

/// A leaf with both texts.
Value copy_text(std::string_view first, std::string_view second, std::size_t units);
/// Adds to a short string in place, if nothing else holds it and it has the room.
bool try_append(String& string, const String& added);
/// Some of a leaf whose units are bytes.
Value cut_leaf(const Value& leaf, std::size_t begin, std::size_t end);
/// Joins two strings as they are, whatever their heights.
Value link_ropes(Value left, Value right);
/// Of two balanced strings, a balanced one.
Value join_ropes(const Value& left, const Value& right);
/// Of any two, with no regard to what their text means.
Value concatenate_ropes(const Value& left, const Value& right);

/// The rope keeps what it gives.
std::string_view flatten_rope(Rope& rope);
char byte_of_rope(const String& string, std::size_t offset);
inline char byte_at(const String& string, std::size_t offset) {
  return string.is_long() ? byte_of_rope(string, offset) : string.short_text()[offset];
}

inline std::size_t common_prefix(std::string_view left, std::string_view right) {
  if (left.data() == right.data()) return std::min(left.size(), right.size());
  return static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin());
}
/// The size of the shorter one, if they do not differ. It passes over what they share.
std::size_t first_difference(const String& left, const String& right);

}  // namespace asmc::rt
