// Makes a text safe for those who read it next: a terminal, a JSON parser or a shell.
#pragma once

#include <string>
#include <string_view>

namespace asmc {

/// Control characters, and those that reorder text, would let a model drive the terminal.
bool is_printable(char32_t code);

void append_json_string(std::string& json, std::string_view text);
std::string json_string(std::string_view text);

/// As one word of a POSIX shell.
std::string shell_word(std::string_view word);

}  // namespace asmc
