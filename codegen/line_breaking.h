// Fits a line of C++ to the page.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace asmc::codegen {

inline constexpr std::size_t kPageWidth = 100;

/// Adds the line at that indentation, as several if it is too long. Only a name or a word that is
/// too long by itself passes the page's edge. It takes time in proportion to the line.
void append_broken(std::string& page, std::string_view line, std::size_t indentation);

}  // namespace asmc::codegen
