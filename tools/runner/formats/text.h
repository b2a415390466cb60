// Lines, numbers and names as people type and read them.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

/// Without their line ends.
std::vector<std::string_view> lines_of(std::string_view text);

/// Removes blanks from both ends, no-break spaces included.
std::string_view trim(std::string_view text);

/// None unless the whole text is a number that fits.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

/// The sign and the digits of a whole number, which other programs may write `3.0` or `1e+3`. Empty
/// for any other text.
std::string whole_digits(std::string_view text);

/// `1,234,567`.
std::string grouped(std::uint64_t number);
/// `1 step`, `2 steps`.
std::string counted(std::uint64_t number, std::string_view noun);
std::string with_decimals(double number, int decimals);
/// `; did you mean 'x'?` if one of the known names is near the given one; else nothing.
std::string suggestion(std::string_view given, const std::vector<std::string>& known);

}  // namespace asmc::rt
