#include "tools/runner/formats/text.h"

#include <algorithm>
#include <charconv>
#include <iterator>

#include "support/misspelling.h"

namespace asmc::rt {

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks[] = {" ", "\t", "\n", "\r", "\xC2\xA0"};
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string whole_digits(std::string_view text) {
  const std::string sign = text.starts_with('-') ? "-" : "";
  text.remove_prefix(sign.size());
  std::optional<std::int64_t> shift = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const std::string_view exponent = text.substr(mark + 1);
    shift = number_in<std::int16_t>(exponent.substr(exponent.starts_with('+') ? 1 : 0));
    text = text.substr(0, mark);
  }
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); shift && point != std::string::npos) {
    digits.erase(point, 1);
    *shift -= static_cast<std::int64_t>(digits.size() - point);
  }
  if (!shift || digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
    return "";
  }
  if (digits.find_first_not_of('0') == std::string::npos) return "0";
  for (; *shift < 0 && digits.back() == '0'; ++*shift) digits.pop_back();
  return *shift < 0 ? "" : sign + digits.append(static_cast<std::size_t>(*shift), '0');
}

std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3;) digits.insert(end -= 3, 1, ',');
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return grouped(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

std::string with_decimals(double number, int decimals) {
  char digits[400];
  return {digits,
          std::to_chars(digits, std::end(digits), number, std::chars_format::fixed, decimals).ptr};
}

std::string suggestion(std::string_view given, const std::vector<std::string>& known) {
  const std::optional<std::string> closest = closest_name(given, known);
  return closest ? "; did you mean '" + *closest + "'?" : "";
}

}  // namespace asmc::rt
