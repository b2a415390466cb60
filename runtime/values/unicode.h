// Writing code points as UTF-8. A lone surrogate is encoded like any other.
#pragma once

#include <string>

namespace asmc::rt {

void append_utf8(std::string& text, char32_t code_point);

}  // namespace asmc::rt
