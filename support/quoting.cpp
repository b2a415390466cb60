#include "support/quoting.h"

#include "support/utf8.h"

namespace asmc {

bool is_printable(char32_t code) {
  const bool controls = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return !controls && !reorders && !is_surrogate(code);
}

void append_json_string(std::string& json, std::string_view text) {
  constexpr std::u32string_view kEscaped = U"\"\\\n\r\t\b\f";
  constexpr std::string_view kEscapes = "\"\\nrtbf";
  json += '"';
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    if (is_printable(code) && code != '"' && code != '\\') {
      append_utf8(json, code);
    } else if (const std::size_t index = kEscaped.find(code); index != std::u32string_view::npos) {
      json.append(1, '\\').append(1, kEscapes[index]);
    } else {
      json += "\\u";
      for (unsigned shift = 16; shift > 0;) json += "0123456789abcdef"[code >> (shift -= 4) & 0xFU];
    }
  }
  json += '"';
}

std::string json_string(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return json;
}

std::string shell_word(std::string_view word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  }
  return quoted + "'";
}

}  // namespace asmc
