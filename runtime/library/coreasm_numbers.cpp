#include <asmc/format.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>

namespace asmc::rt::coreasm {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

Value extreme(const Value& collection, Value (*better)(const Value&, const Value&)) {
  if (collection.kind() == Kind::Range) {
    const Range range = range_of(collection);
    return better(Word::number(range.first),
                  Word::number(range.first + (range_size(range) - 1) * range.step));
  }
  if (!collection.holds_items() || items(collection).empty()) return {};
  Value best = items(collection)[0];
  for (const Value& item : items(collection)) best = better(best, item);
  return best;
}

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

std::optional<double> parse_double(std::string_view text) {
  const auto is_blank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> magnitude = parse_unsigned(text);
  return magnitude && is_negative ? -*magnitude : magnitude;
}

}  // namespace

Value round(const Value& x) {
  return lift(x, [](double it) {
    // Halves go up, and the result is that of a 64-bit integer.
    if (std::isnan(it)) return 0.0;
    const double below = std::floor(it);
    return std::clamp(it - below >= 0.5 ? below + 1 : below, -0x1p63, 0x1p63);
  });
}

Value signum(const Value& x) {
  return lift(x, [](double it) { return it == 0 || std::isnan(it) ? it : std::copysign(1.0, it); });
}

Value cbrt(const Value& x) {
  return lift(x, [](double it) {
    // The C library can miss the root of a perfect cube by a unit in the last place.
    return static_cast<double>(std::cbrt(static_cast<long double>(it)));
  });
}

// clang-format off
Value exp(const Value& x) { return lift(x, [](double it) { return std::exp(it); }); }
Value expm1(const Value& x) { return lift(x, [](double it) { return std::expm1(it); }); }
Value log(const Value& x) { return lift(x, [](double it) { return std::log(it); }); }
Value log10(const Value& x) { return lift(x, [](double it) { return std::log10(it); }); }
Value log1p(const Value& x) { return lift(x, [](double it) { return std::log1p(it); }); }
Value sin(const Value& x) { return lift(x, [](double it) { return std::sin(it); }); }
Value cos(const Value& x) { return lift(x, [](double it) { return std::cos(it); }); }
Value tan(const Value& x) { return lift(x, [](double it) { return std::tan(it); }); }
Value asin(const Value& x) { return lift(x, [](double it) { return std::asin(it); }); }
Value acos(const Value& x) { return lift(x, [](double it) { return std::acos(it); }); }
Value atan(const Value& x) { return lift(x, [](double it) { return std::atan(it); }); }
Value sinh(const Value& x) { return lift(x, [](double it) { return std::sinh(it); }); }
Value cosh(const Value& x) { return lift(x, [](double it) { return std::cosh(it); }); }
Value tanh(const Value& x) { return lift(x, [](double it) { return std::tanh(it); }); }
// clang-format on

Value to_degrees(const Value& x) {
  return lift(x, [](double it) { return it * kDegreesPerRadian; });
}

Value to_radians(const Value& x) {
  return lift(x, [](double it) { return it * (std::numbers::pi / 180); });
}

Value pow(const Value& x, const Value& y) {
  return is_number(x) && is_number(y) ? number::power(x.word(), y.word()) : kUndef;
}

Value hypot(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::hypot(a, b); });
}

Value atan2(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::atan2(a, b); });
}

Value ieee_remainder(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::remainder(a, b); });
}

Value least(const Value& collection) { return extreme(collection, min); }
Value greatest(const Value& collection) { return extreme(collection, max); }

Value to_number(Machine& machine, const Value& value) {
  if (is_number(value)) return value;
  const std::optional<double> number = parse_double(format(value, machine.info()));
  return number ? Word::number(*number) : kUndef;
}

Value length(const Value& string) {
  return string.kind() == Kind::String ? Word::small(string_length(string)) : kUndef;
}

Value cut_string(const Value& string, const Value& begin, const Value& end, Site site) {
  if (string.kind() != Kind::String || !is_number(begin) || !is_number(end)) return {};
  const double from = std::trunc(begin.word().number());
  const double to = std::trunc(end.word().number());
  if (!(0 <= from && from <= to && to <= static_cast<double>(string_length(string)))) {
    const Value values[] = {string, begin, end};  // NOLINT(modernize-avoid-c-arrays)
    fail(site, "{} has no substring from {} to {}", values);
  }
  return substring(string, static_cast<std::int64_t>(from), static_cast<std::int64_t>(to));
}

}  // namespace asmc::rt::coreasm
