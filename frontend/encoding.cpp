#include "frontend/encoding.h"

#include <algorithm>
#include <array>
#include <optional>

namespace asmc {
namespace {

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kLastCode = 0x10FFFF;
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr char kDosEndOfFile = '\x1A';

// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u16string_view kWindows1252 =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

enum class ByteOrder { Little, Big };

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }
bool is_surrogate(char32_t code) { return (code & ~0x7FFU) == 0xD800; }
bool is_high_surrogate(char32_t code) { return (code & ~0x3FFU) == 0xD800; }
bool is_low_surrogate(char32_t code) { return (code & ~0x3FFU) == 0xDC00; }

// Without a mark UTF-16 shows in its zero bytes, as every model starts with ASCII.
std::optional<ByteOrder> utf16_byte_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return ByteOrder::Little;
  if (bytes.starts_with("\xFE\xFF")) return ByteOrder::Big;
  if (bytes.size() < 4) return std::nullopt;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) return ByteOrder::Little;
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0) return ByteOrder::Big;
  return std::nullopt;
}

std::string decode_utf16(std::string_view bytes, ByteOrder order) {
  const size_t high = order == ByteOrder::Big ? 0 : 1;
  std::u16string units;
  for (size_t i = 0; i + 1 < bytes.size(); i += 2) {
    units += static_cast<char16_t>(static_cast<unsigned char>(bytes[i + high]) << 8 |
                                   static_cast<unsigned char>(bytes[i + 1 - high]));
  }
  return utf16_to_utf8(units);
}

char32_t from_windows_1252(unsigned char byte) {
  return byte < 0xA0 ? char32_t{kWindows1252[byte - 0x80]} : char32_t{byte};
}

std::string normalize(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
  if (bytes.ends_with(kDosEndOfFile)) bytes.remove_suffix(1);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const size_t size = first_character(bytes).size;
    if (size == 0) {
      append_utf8(text, from_windows_1252(static_cast<unsigned char>(bytes.front())));
    } else if (bytes.front() != '\r') {
      text += bytes.substr(0, size);
    } else if (!bytes.starts_with("\r\n") && !bytes.starts_with("\r\r\n")) {
      text += '\n';
    }
    bytes.remove_prefix(std::max<size_t>(size, 1));
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  if (const auto order = utf16_byte_order(bytes)) return normalize(decode_utf16(bytes, *order));
  return normalize(bytes);
}

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  const size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < size) return {};

  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) return {};
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeastOfSize = {0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeastOfSize[size] || code > kLastCode || is_surrogate(code)) return {};
  return {code, size};
}

size_t count_characters(std::string_view utf8) {
  return utf8.size() - std::count_if(utf8.begin(), utf8.end(), is_continuation);
}

void append_utf8(std::string& text, char32_t code) {
  if (is_surrogate(code)) code = kReplacement;
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  int continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> continuations | code >> (6 * continuations));
  while (continuations-- > 0) {
    text += static_cast<char>(0x80U | (code >> (6 * continuations) & 0x3FU));
  }
}

std::string utf16_to_utf8(std::u16string_view units) {
  std::string text;
  for (size_t i = 0; i < units.size(); ++i) {
    char32_t code = units[i];
    if (is_high_surrogate(code) && i + 1 < units.size() && is_low_surrogate(units[i + 1])) {
      code = 0x10000 + ((code & 0x3FFU) << 10 | (units[++i] & 0x3FFU));
    }
    append_utf8(text, code);
  }
  return text;
}

}  // namespace asmc
