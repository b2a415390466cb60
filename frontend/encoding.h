// Turns files as people save them into one form: UTF-8 with "\n" line ends.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace asmc {

// Takes UTF-8 and UTF-16, with or without a byte-order mark, and any line ends. A byte that is not
// valid UTF-8 is read as Windows-1252, which extends Latin-1.
std::string decode_text(std::string_view bytes);

struct Character {
  char32_t code = 0;
  size_t size = 0;  // in bytes; 0 if the text does not start with valid UTF-8
};

Character first_character(std::string_view text);
size_t count_characters(std::string_view utf8);

// A lone surrogate, which UTF-8 cannot hold, becomes U+FFFD.
void append_utf8(std::string& text, char32_t code);
std::string utf16_to_utf8(std::u16string_view units);

}  // namespace asmc
