#include "support/decoding.h"

#include <iconv.h>

#include <cerrno>
#include <system_error>

#include "support/utf8.h"

namespace asmc {
namespace {

constexpr const char* kUtf8 = "UTF-8";
constexpr std::string_view kByteOrderMark = "\uFEFF";
constexpr char kDosEndOfFile = '\x1A';

/// Without a mark UTF-16 shows in a zero byte, since these files start with ASCII.
const char* encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return kUtf8;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return kUtf8;
}

enum class Stop : char { AtEnd, WithinCharacter, AtMalformed };

/// Moves what is well formed from the front of the bytes to the text.
Stop convert(const char* encoding, std::string_view& bytes, std::string& text) {
  const iconv_t converter = iconv_open("WCHAR_T", encoding);
  if (converter == reinterpret_cast<iconv_t>(-1)) {
    throw std::system_error(errno, std::generic_category(),
                            std::string("cannot decode ") + encoding);
  }
  char* input = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  int error = E2BIG;
  while (error == E2BIG) {
    wchar_t codes[1U << 13U];
    char* output = reinterpret_cast<char*>(codes);
    std::size_t room = sizeof codes;
    error =
        iconv(converter, &input, &left, &output, &room) == static_cast<std::size_t>(-1) ? errno : 0;
    for (const char32_t code : std::wstring_view(codes, (sizeof codes - room) / sizeof(wchar_t))) {
      // The GNU C library takes UTF-8 to go on beyond Unicode.
      append_utf8(text, code <= 0x10FFFF ? code : kReplacementCharacter);
    }
  }
  iconv_close(converter);
  bytes = {input, left};
  return error == 0 ? Stop::AtEnd : error == EINVAL ? Stop::WithinCharacter : Stop::AtMalformed;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  TextDecoder decoder;
  std::string text;
  decoder.decode(bytes, text);
  decoder.decode({}, text);
  return text;
}

void TextDecoder::decode(std::string_view piece, std::string& text) {
  const bool is_last = piece.empty();
  bytes_ += piece;
  if (encoding_ == nullptr) {
    if (bytes_.size() < 2 && !is_last) return;
    encoding_ = encoding_of(bytes_);
  }
  std::string_view rest = bytes_;
  while (!rest.empty()) {
    const Stop stop = convert(encoding_, rest, converted_);
    if (stop == Stop::AtEnd || (stop == Stop::WithinCharacter && !is_last)) break;
    const std::size_t unit_size = encoding_ == kUtf8 ? 1 : 2;
    std::string_view stray = rest.substr(0, unit_size);
    rest.remove_prefix(stray.size());
    if (encoding_ == kUtf8) convert("WINDOWS-1252", stray, converted_);
    if (stray.size() == unit_size) converted_ += "\uFFFD";
  }
  bytes_.erase(0, bytes_.size() - rest.size());

  if (is_last && converted_.ends_with(kDosEndOfFile)) converted_.pop_back();
  const std::size_t settled =
      is_last ? converted_.size()
              : converted_.find_last_not_of(std::string{'\r', kDosEndOfFile}) + 1;
  append_lines(std::string_view(converted_).substr(0, settled), text);
  converted_.erase(0, settled);
}

void TextDecoder::append_lines(std::string_view lines, std::string& text) {
  for (; !lines.empty(); lines.remove_prefix(1)) {
    // Files that were joined have a mark at the start of each part.
    if (is_at_line_start_ && lines.starts_with(kByteOrderMark)) {
      lines.remove_prefix(kByteOrderMark.size() - 1);
    } else if (lines.front() != '\r' ||
               !(lines.starts_with("\r\n") || lines.starts_with("\r\r\n"))) {
      is_at_line_start_ = lines.front() == '\r' || lines.front() == '\n';
      text += is_at_line_start_ ? '\n' : lines.front();
    }
  }
}

}  // namespace asmc
