#include "runtime/library/java_numbers.h"

#include <cctype>
#include <charconv>
#include <limits>

namespace asmc::rt {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// For a number that is too large or too small for a double.
double beyond_range(std::string_view digits) {
  const std::size_t exponent = digits.find_last_of("eEpP");
  if (exponent != std::string_view::npos) return digits[exponent + 1] == '-' ? 0 : kInfinity;
  return digits.find_first_not_of('0') == digits.find('.') ? 0 : kInfinity;
}

std::optional<double> parse_unsigned(std::string_view text) {
  if (text == "NaN") return std::numeric_limits<double>::quiet_NaN();
  if (text == "Infinity") return kInfinity;
  const bool is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
  if (is_hexadecimal) {
    if (text.find_first_of("pP") == std::string_view::npos) return std::nullopt;
    text.remove_prefix(2);
  }
  if (!text.empty() && std::string_view("dDfF").find(text.back()) != std::string_view::npos) {
    text.remove_suffix(1);
  }
  // The library would also take another sign, and its own words for the special numbers.
  if (text.empty() || (text[0] != '.' && std::isxdigit(static_cast<unsigned char>(text[0])) == 0)) {
    return std::nullopt;
  }
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] =
      std::from_chars(text.data(), end, number,
                      is_hexadecimal ? std::chars_format::hex : std::chars_format::general);
  if (stop != end) return std::nullopt;
  return error == std::errc::result_out_of_range ? beyond_range(text) : number;
}

}  // namespace

std::optional<double> parse_double(std::string_view text) {
  const auto is_blank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> magnitude = parse_unsigned(text);
  return magnitude && is_negative ? -*magnitude : magnitude;
}

}  // namespace asmc::rt
