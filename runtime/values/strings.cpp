#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <bit>
#include <string>
#include <string_view>

#include "runtime/values/block.h"
#include "support/utf8.h"

namespace asmc::rt {
namespace {

constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr char32_t kSupplementary = 0x10000;

/// The header of an allocation that goes on with the bytes.
struct String : Object {
  std::size_t size;
  std::size_t units;

  char* bytes() { return reinterpret_cast<char*>(this + 1); }
  bool has_one_byte_units() const { return size == units; }
};

String& string_of(const Value& value) { return *static_cast<String*>(value.object()); }

Value join(std::string_view first, std::string_view second, std::size_t units) {
  const std::size_t size = first.size() + second.size();
  auto* string = new (allocate(sizeof(String) + size)) String{{.kind = Kind::String}, size, units};
  std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), string->bytes()));
  return Value::adopt(string);
}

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
  return join(text, {}, units.size());
}

}  // namespace

Value make_string(std::string_view text) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  if (std::ranges::all_of(text, is_ascii)) return join(text, {}, text.size());
  std::size_t units = 0;
  for (std::string_view rest = text; !rest.empty();) {
    units += take_code_point(rest) < kSupplementary ? 1 : 2;
  }
  return join(text, {}, units);
}

Value make_string(const char* bytes, std::size_t size) { return make_string({bytes, size}); }

std::string_view string_view_of(const Value& string) {
  return {string_of(string).bytes(), string_of(string).size};
}

std::int64_t string_length(const Value& string) {
  return static_cast<std::int64_t>(string_of(string).units);
}

Value substring(const Value& string, std::int64_t begin, std::int64_t end) {
  const auto first = static_cast<std::size_t>(begin);
  const auto count = static_cast<std::size_t>(end - begin);
  const std::string_view text = string_view_of(string);
  if (string_of(string).has_one_byte_units()) return join(text.substr(first, count), {}, count);
  return from_utf16(to_utf16(text).substr(first, count));
}

Value string_concatenate(const Value& left, const Value& right) {
  const std::string_view first = string_view_of(left);
  const std::string_view second = string_view_of(right);
  // The halves of a surrogate pair that was cut apart become one code point again.
  if (second.starts_with('\xED')) return from_utf16(to_utf16(first) + to_utf16(second));
  return join(first, second, string_of(left).units + string_of(right).units);
}

Value string_units(const Value& string) {
  const std::u16string units = to_utf16(string_view_of(string));
  Builder list(units.size());
  for (const char16_t& unit : units) list.push(from_utf16({&unit, 1}));
  return list.finish_ordered(Kind::List);
}

}  // namespace asmc::rt
