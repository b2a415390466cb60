// The numbers that strings spell in Java's syntax, which both languages have inherited.
#pragma once

#include <optional>
#include <string_view>

namespace asmc::rt {

/// As `Double.parseDouble`, which also takes blanks around the number.
std::optional<double> parse_double(std::string_view text);

}  // namespace asmc::rt
