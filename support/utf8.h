// The code points of a text in memory. A lone surrogate, which a model's string may hold, is
// encoded like any other.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

namespace asmc {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

inline bool is_surrogate(char32_t code) { return (code & ~0x7FFU) == 0xD800; }
inline bool continues_character(char byte) { return static_cast<unsigned char>(byte) >> 6U == 2; }

inline std::size_t count_characters(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

/// Removes the first character, which must be there. A byte that starts none stands for itself.
inline char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto following = static_cast<std::size_t>(std::countl_one(lead) - 1);
  text.remove_prefix(1);
  if (following < 1 || following > 3 || text.size() < following) return lead;
  char32_t code = lead & (0x3FU >> following);
  for (const char byte : text.substr(0, following)) {
    if (!continues_character(byte)) return lead;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr char32_t kLeast[] = {0, 0x80, 0x800, 0x10000};
  if (code < kLeast[following] || code > 0x10FFFF) return lead;
  text.remove_prefix(following);
  return code;
}

/// The same for Java's units, of which two may make one character.
inline char32_t take_code_point(std::u16string_view& units) {
  const bool is_pair = units.size() > 1 && units[0] >> 10U == 0x36 && units[1] >> 10U == 0x37;
  const char32_t code =
      is_pair ? 0x10000 + ((units[0] & 0x3FFU) << 10U | (units[1] & 0x3FFU)) : units[0];
  units.remove_prefix(is_pair ? 2 : 1);
  return code;
}

inline std::u32string code_points(std::string_view text) {
  std::u32string all;
  while (!text.empty()) all += take_code_point(text);
  return all;
}

inline void append_utf8(std::string& text, char32_t code) {
  unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const unsigned lead = following == 0 ? 0 : 0xFF80U >> following;
  text += static_cast<char>(lead | code >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
}

}  // namespace asmc
