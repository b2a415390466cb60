#include "tools/runner/formats/text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <iterator>
#include <numeric>
#include <utility>

#include "runtime/values/unicode.h"

namespace asmc::rt {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char kDosEndOfFile = 0x1A;

/// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u16string_view kWindows1252 =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

char32_t byte_at(std::string_view bytes, std::size_t index) {
  return static_cast<unsigned char>(bytes[index]);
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
  return lead >= 0x80 && lead < 0xA0 ? static_cast<char32_t>(kWindows1252[lead - 0x80]) : lead;
}

std::string decode_text(std::string_view bytes) {
  TextDecoder decoder;
  std::string text;
  decoder.decode(bytes, text);
  decoder.finish(text);
  return text;
}

void TextDecoder::decode(std::string_view bytes, std::string& text) {
  raw_ += bytes;
  if (encoding_ == Encoding::Unknown) {
    if (raw_.size() < 2) return;
    const bool is_little = raw_.starts_with("\xFF\xFE") || (raw_[0] != '\0' && raw_[1] == '\0');
    const bool is_big = raw_.starts_with("\xFE\xFF") || (raw_[0] == '\0' && raw_[1] != '\0');
    encoding_ = is_little ? Encoding::LittleEndian : is_big ? Encoding::BigEndian : Encoding::Bytes;
  }
  if (encoding_ == Encoding::Bytes) {
    narrow_ += std::exchange(raw_, {});
  } else {
    convert_units();
  }
  const auto is_settled = [](unsigned char byte) {
    return byte < 0x80 && byte != '\r' && byte != kDosEndOfFile;
  };
  const auto last = std::find_if(narrow_.rbegin(), narrow_.rend(), is_settled);
  append_text(static_cast<std::size_t>(narrow_.rend() - last), text);
}

void TextDecoder::finish(std::string& text) {
  if (encoding_ == Encoding::Unknown) narrow_ = std::exchange(raw_, {});
  if (narrow_.ends_with(kDosEndOfFile)) narrow_.pop_back();
  append_text(narrow_.size(), text);
}

void TextDecoder::convert_units() {
  const std::size_t high = encoding_ == Encoding::BigEndian ? 0 : 1;
  const auto unit_at = [&](std::size_t index) -> char32_t {
    return byte_at(raw_, index + high) << 8U | byte_at(raw_, index + 1 - high);
  };
  std::size_t index = 0;
  for (; index + 1 < raw_.size(); index += 2) {
    char32_t code_point = unit_at(index);
    const bool opens_pair = code_point >> 10U == 0x36;
    if (opens_pair && index + 3 >= raw_.size()) break;
    if (opens_pair && unit_at(index + 2) >> 10U == 0x37) {
      index += 2;
      code_point = 0x10000 + ((code_point & 0x3FFU) << 10U | (unit_at(index) & 0x3FFU));
    }
    append_utf8(narrow_, code_point);
  }
  raw_.erase(0, index);
}

void TextDecoder::append_text(std::size_t size, std::string& text) {
  for (std::string_view rest(narrow_.data(), size); !rest.empty();) {
    const char32_t code_point = take_code_point(rest);
    // Files that were joined have a mark at the start of each part.
    if (code_point == kByteOrderMark && is_at_line_start_) continue;
    if (code_point == '\r' && (rest.starts_with('\n') || rest.starts_with("\r\n"))) continue;
    is_at_line_start_ = code_point == '\r' || code_point == '\n';
    append_utf8(text, is_at_line_start_ ? U'\n' : code_point);
  }
  narrow_.erase(0, size);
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
