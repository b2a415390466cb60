// How strings are laid out in memory. A short one is flat. A long one is a rope: a leaf, or the
// join of two strings, so that it shares most of its text with those that it was made from.
//
// Ropes are AVL trees, except that the top of one may have a short piece on either side. Text that
// is added at an end gathers there.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <string_view>

namespace asmc::rt {

/// The header of an allocation that goes on with the bytes, if they are few.
struct String : Object {
  static constexpr std::size_t kLongestShort = 256;

  std::size_t size;
  std::size_t units;

  bool is_long() const { return size > kLongestShort; }
  std::string_view short_text() const { return {reinterpret_cast<const char*>(this + 1), size}; }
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
char byte_at(const String& string, std::size_t offset);
/// The size of the shorter one, if they do not differ. It passes over what they share.
std::size_t first_difference(const String& left, const String& right);

}  // namespace asmc::rt
