// Strings hold UTF-8, and count UTF-16 units.
#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <bit>
#include <string>
#include <string_view>

#include "runtime/values/block.h"
#include "runtime/values/rope.h"
#include "support/utf8.h"

namespace asmc::rt {
namespace {

constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr char32_t kSupplementary = 0x10000;

std::u16string to_utf16(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const char32_t code_point = take_code_point(text);
    if (code_point < kSupplementary) {
      units += static_cast<char16_t>(code_point);
    } else {
      units += static_cast<char16_t>(kHighSurrogates + ((code_point - kSupplementary) >> 10U));
      units += static_cast<char16_t>(kLowSurrogates + (code_point & 0x3FFU));
    }
  }
  return units;
}

Value from_utf16(std::u16string_view units) {
  std::string text;
  for (std::u16string_view rest = units; !rest.empty();) append_utf8(text, take_code_point(rest));
  return make_string(text);
}

/// For text that is not all ASCII. It is cut into short pieces, so that a unit is soon found.
Value make_wide_string(std::string_view text) {
  if (text.size() > String::kLongestShort) {
    constexpr std::size_t kMostContinuations = 3;
    std::size_t half = text.size() / 2;
    const std::size_t limit = half + kMostContinuations;
    while (half < limit && continues_character(text[half])) ++half;
    return link_ropes(make_wide_string(text.substr(0, half)), make_wide_string(text.substr(half)));
  }
  std::size_t units = 0;
  for (std::string_view rest = text; !rest.empty();) {
    units += take_code_point(rest) < kSupplementary ? 1 : 2;
  }
  return copy_text(text, {}, units);
}

/// Whether a lone surrogate of those from `first` on is encoded at the offset.
bool has_surrogate_at(const String& string, std::size_t offset, char32_t first) {
  const auto byte = [&](std::size_t index) {
    return static_cast<unsigned char>(byte_at(string, offset + index));
  };
  return byte(0) == 0xED && (byte(1) & 0xF0U) == (0x80U | ((first >> 6U) & 0x3FU));
}

/// Whether one string ends with the first half of a surrogate pair, and the other starts with the
/// second.
bool part_a_pair(const String& left, const String& right) {
  constexpr std::size_t kSurrogateBytes = 3;
  return right.size != right.units && std::min(left.size, right.size) >= kSurrogateBytes &&
         has_surrogate_at(right, 0, kLowSurrogates) &&
         has_surrogate_at(left, left.size - kSurrogateBytes, kHighSurrogates);
}

Value cut(const Value& string, std::size_t begin, std::size_t end) {
  const String& whole = string_of(string);
  if (end - begin == whole.units) return string;
  if (height_of(whole) == 0) {
    if (whole.size == whole.units) return cut_leaf(string, begin, end);
    return from_utf16(to_utf16(whole.short_text()).substr(begin, end - begin));
  }
  const auto& rope = static_cast<const Rope&>(whole);
  const std::size_t middle = string_of(rope.left).units;
  if (end <= middle) return cut(rope.left, begin, end);
  if (begin >= middle) return cut(rope.right, begin - middle, end - middle);
  return join_ropes(cut(rope.left, begin, middle), cut(rope.right, 0, end - middle));
}

}  // namespace

Value make_string(std::string_view text) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  return std::ranges::all_of(text, is_ascii) ? copy_text(text, {}, text.size())
                                             : make_wide_string(text);
}

Value make_string(const char* bytes, std::size_t size) { return make_string({bytes, size}); }

std::string_view string_view_of(const Value& string) {
  String& text = string_of(string);
  return text.is_long() ? flatten_rope(static_cast<Rope&>(text)) : text.short_text();
}

std::int64_t string_length(const Value& string) {
  return static_cast<std::int64_t>(string_of(string).units);
}

Value substring(const Value& string, std::int64_t begin, std::int64_t end) {
  return cut(string, static_cast<std::size_t>(begin), static_cast<std::size_t>(end));
}

Value string_concatenate(Value left, const Value& right) {
  if (!part_a_pair(string_of(left), string_of(right))) [[likely]] {
    if (try_append(string_of(left), string_of(right))) return left;
    return concatenate_ropes(left, right);
  }
  // The halves become one code point again.
  const std::size_t last = string_of(left).units - 1;
  const Value halves = concatenate_ropes(cut(left, last, last + 1), cut(right, 0, 1));
  const Value pair = from_utf16(to_utf16(string_view_of(halves)));
  return concatenate_ropes(concatenate_ropes(cut(left, 0, last), pair),
                           cut(right, 1, string_of(right).units));
}

Value string_units(const Value& string) {
  const std::u16string units = to_utf16(string_view_of(string));
  Builder list(units.size());
  for (const char16_t& unit : units) list.push(from_utf16({&unit, 1}));
  return list.finish_ordered(Kind::List);
}

}  // namespace asmc::rt
