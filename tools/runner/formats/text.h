// Text as people save and type it.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

/// Gives UTF-8 with `\n` line ends and no byte-order mark. Takes UTF-8 and UTF-16, and reads a byte
/// that fits neither as Windows-1252, as the compiler does.
std::string decode_text(std::string_view bytes);

/// The same, for bytes that come in pieces.
class TextDecoder {
 public:
  /// Appends as much as no later byte can change.
  void decode(std::string_view bytes, std::string& text);
  void finish(std::string& text);

 private:
  enum class Encoding : std::uint8_t { Unknown, Bytes, LittleEndian, BigEndian };

  void convert_units();
  void append_text(std::size_t size, std::string& text);

  Encoding encoding_ = Encoding::Unknown;
  /// What has been held back: as it came, and once it is no longer UTF-16.
  std::string raw_;
  std::string narrow_;
  bool is_at_line_start_ = true;
};

/// Without their line ends.
std::vector<std::string_view> lines_of(std::string_view text);

/// Removes blanks from both ends, no-break spaces included.
std::string_view trim(std::string_view text);

/// Removes the first character, which must be there, and gives its code point.
char32_t take_code_point(std::string_view& text);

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
/// As one word of a POSIX shell.
std::string shell_word(std::string_view word);
/// `; did you mean 'x'?` if one of the known names is near the given one; else nothing.
std::string suggestion(std::string_view given, const std::vector<std::string>& known);

}  // namespace asmc::rt
