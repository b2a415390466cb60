// Reading and writing code points as UTF-8. A lone surrogate is encoded like any other.
#pragma once

#include <string>
#include <string_view>

namespace asmc::rt {

void append_utf8(std::string& text, char32_t code_point);
std::u32string code_points(std::string_view text);

}  // namespace asmc::rt
