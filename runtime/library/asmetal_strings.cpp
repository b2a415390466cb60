// The standard library's functions on characters and strings.
#include <asmc/cells.h>
#include <asmc/format.h>
#include <asmc/library/asmetal.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <charconv>
#include <complex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/library/java_numbers.h"
#include "runtime/values/short_strings.h"

namespace asmc::rt::asmetal {
namespace {

void expect_string(const Value& string, Site site) {
  if (!string.is_object() || string.object()->kind != Kind::String) {
    fail_expected("a string", string, site);
  }
}

std::string_view text_of(const Value& string, Site site) {
  expect_string(string, site);
  return string_view_of(string);
}

// The whole text as a number, which may have either sign.
template <class Number>
std::optional<Number> parse(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// "2", "i", "-i3" or "2+i3".
std::optional<std::complex<double>> parse_parts(std::string_view text) {
  const std::size_t unit = text.find('i');
  if (unit == std::string_view::npos) return parse<double>(text);
  std::string_view real = text.substr(0, unit);
  const std::string_view imaginary = text.substr(unit + 1);
  const double sign = real.ends_with('-') ? -1 : 1;
  if (!real.empty()) {
    if (!real.ends_with('-') && !real.ends_with('+')) return std::nullopt;
    real.remove_suffix(1);
  }
  const std::optional<double> first = real.empty() ? 0 : parse<double>(real);
  const std::optional<double> second = imaginary.empty() ? 1 : parse<double>(imaginary);
  if (!first || !second) return std::nullopt;
  return std::complex(*first, sign * *second);
}

// In ASCII, and in the last byte of a letter of Latin-1, the two cases differ by one bit.
Value change_case(const Value& string, unsigned char first_letter, Site site) {
  const std::string_view text = text_of(string, site);
  if (is_short_ascii(string)) return with_case_changed(string, first_letter);
  constexpr unsigned kCaseBit = 0x20;
  constexpr unsigned kLatinLead = 0xC3;
  constexpr unsigned kLatinLetters = 31;
  constexpr unsigned kLatinSign = 23;  // The signs for times and division stand among the letters.
  const unsigned first_latin = 0x80U | (first_letter & kCaseBit);
  std::string changed(text);
  unsigned previous = 0;
  for (char& byte : changed) {
    const unsigned code = static_cast<unsigned char>(byte);
    const bool is_latin = previous == kLatinLead && code - first_latin < kLatinLetters &&
                          code - first_latin != kLatinSign;
    if (is_latin || code - first_letter < 26) byte = static_cast<char>(code ^ kCaseBit);
    previous = code;
  }
  return make_string(changed);
}

}  // namespace

std::int64_t code_point(const Value& character, Site site) {
  if (character.kind() != Kind::Char) fail_expected("a character", character, site);
  return character.word().index();
}

Value only_character(const Value& string, Site site) {
  const std::string_view text = text_of(string, site);
  if (text.empty()) return kUndef;
  const auto lead = static_cast<unsigned char>(text.front());
  char32_t code = text.size() == 1 ? lead : lead & (0x7FU >> std::min<std::size_t>(text.size(), 4));
  for (const char next : text.substr(1)) {
    const auto byte = static_cast<unsigned char>(next);
    if ((byte & 0xC0U) != 0x80U) return kUndef;  // A second character begins.
    code = (code << 6U) | (byte & 0x3FU);
  }
  return Word::character(code);
}

std::int64_t string_size(const Value& string, Site site) {
  expect_string(string, site);
  return string_length(string);
}

Value join(Value left, const Value& right, Site site) {
  expect_string(left, site);
  expect_string(right, site);
  return string_concatenate(std::move(left), right);
}

bool has_substring(const Value& string, const Value& part, Site site) {
  if (string.is_undef()) return false;
  return text_of(string, site).find(text_of(part, site)) != std::string_view::npos;
}

Value string_slice(const Value& string, std::int64_t begin, std::int64_t end, Site site) {
  const std::int64_t size = string_size(string, site);
  if (begin < 0 || begin > end || end > size) {
    const Value values[] = {string, Value::integer(begin), Value::integer(end)};
    fail(site, "the string {} has no part from {} up to {}", values);
  }
  return substring(string, begin, end);
}

Value to_upper(const Value& string, Site site) { return change_case(string, 'a', site); }

Value to_lower(const Value& string, Site site) { return change_case(string, 'A', site); }

std::int64_t parse_integer(const Value& string, Site site) {
  const auto number = parse<std::int64_t>(text_of(string, site));
  if (!number) fail(site, "{} does not spell an integer", string);
  return *number;
}

std::int64_t parse_natural(const Value& string, Site site) {
  std::string_view text = text_of(string, site);
  if (text.ends_with('n')) text.remove_suffix(1);
  const auto number = parse<std::int64_t>(text);
  if (!number || *number < 0) fail(site, "{} does not spell a natural number", string);
  return *number;
}

double parse_real(const Value& string, Site site) {
  const auto number = parse_double(text_of(string, site));
  if (!number) fail(site, "{} does not spell a real number", string);
  return *number;
}

Value parse_complex(const Value& string, Site site) {
  const auto number = parse_parts(text_of(string, site));
  if (!number) fail(site, "{} does not spell a complex number", string);
  return complex_number(number->real(), number->imag());
}

}  // namespace asmc::rt::asmetal
