#include "runtime/runner/text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <iterator>
#include <numeric>
#include <utility>

#include "runtime/values/unicode.h"

namespace asmc::rt {
namespace {

/// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u16string_view kWindows1252 =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

char32_t byte_at(std::string_view bytes, std::size_t index) {
  return static_cast<unsigned char>(bytes[index]);
}

std::string from_utf16(std::string_view bytes, std::endian order) {
  const std::size_t high = order == std::endian::big ? 0 : 1;
  const auto unit_at = [&](std::size_t index) -> char32_t {
    if (index + 1 >= bytes.size()) return 0;
    return byte_at(bytes, index + high) << 8U | byte_at(bytes, index + 1 - high);
  };
  std::string text;
  for (std::size_t index = 0; index + 1 < bytes.size(); index += 2) {
    char32_t code_point = unit_at(index);
    if (code_point >> 10U == 0x36 && unit_at(index + 2) >> 10U == 0x37) {
      index += 2;
      code_point = 0x10000 + ((code_point & 0x3FFU) << 10U | (unit_at(index) & 0x3FFU));
    }
    append_utf8(text, code_point);
  }
  return text;
}

std::string as_utf8(std::string_view bytes) {
  const bool has_two = bytes.size() >= 2;
  if (bytes.starts_with("\xFF\xFE") || (has_two && bytes[0] != '\0' && bytes[1] == '\0')) {
    return from_utf16(bytes, std::endian::little);
  }
  if (bytes.starts_with("\xFE\xFF") || (has_two && bytes[0] == '\0' && bytes[1] != '\0')) {
    return from_utf16(bytes, std::endian::big);
  }
  return std::string(bytes);
}

std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t index = 1; index < row.size(); ++index) {
      const std::size_t replaced = diagonal + (letter == right[index - 1] ? 0 : 1);
      diagonal =
          std::exchange(row[index], std::min({row[index] + 1, row[index - 1] + 1, replaced}));
    }
  }
  return row.back();
}

}  // namespace

char32_t take_code_point(std::string_view& text) {
  constexpr char32_t kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
  const char32_t lead = byte_at(text, 0);
  const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(lead)));
  bool is_valid = size >= 2 && size <= 4 && size <= text.size();
  char32_t code_point = lead & (0x7FU >> size);
  for (std::size_t index = 1; is_valid && index < size; ++index) {
    is_valid = byte_at(text, index) >> 6U == 2;
    code_point = code_point << 6U | (byte_at(text, index) & 0x3FU);
  }
  is_valid = is_valid && code_point >= kLeast[size] && code_point <= 0x10FFFF;
  text.remove_prefix(is_valid ? size : 1);
  if (is_valid) return code_point;
  return lead >= 0x80 && lead < 0xA0 ? kWindows1252[lead - 0x80] : lead;
}

std::string decode_text(std::string_view bytes) {
  constexpr char32_t kByteOrderMark = 0xFEFF;
  constexpr char32_t kDosEndOfFile = 0x1A;
  const std::string utf8 = as_utf8(bytes);
  std::string text;
  text.reserve(utf8.size());
  for (std::string_view rest = utf8; !rest.empty();) {
    const char32_t code_point = take_code_point(rest);
    // Files that were joined have a mark at the start of each part.
    if (code_point == kByteOrderMark && (text.empty() || text.back() == '\n')) continue;
    if (code_point == '\r' && (rest.starts_with('\n') || rest.starts_with("\r\n"))) continue;
    if (code_point == kDosEndOfFile && rest.empty()) break;
    append_utf8(text, code_point == '\r' ? U'\n' : code_point);
  }
  return text;
}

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

std::string shell_word(std::string_view word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  }
  return quoted + "'";
}

std::string suggestion(std::string_view given, const std::vector<std::string>& known) {
  const auto distance = [&](const std::string& name) { return edit_distance(given, name); };
  const auto nearest = std::ranges::min_element(known, {}, distance);
  if (nearest == known.end() || distance(*nearest) > (given.size() + 1) / 3) return "";
  return "; did you mean '" + *nearest + "'?";
}

}  // namespace asmc::rt
