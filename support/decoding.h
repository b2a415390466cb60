// Turns files as people save them into one form: UTF-8 with "\n" line ends and no byte-order mark.
#pragma once

#include <string>
#include <string_view>

namespace asmc {

/// Takes UTF-8 and UTF-16. A byte that is not UTF-8 is read as Windows-1252, which extends Latin-1.
std::string decode_text(std::string_view bytes);

/// The same, for bytes that come in pieces.
class TextDecoder {
 public:
  /// Appends as much as no later byte can change. An empty piece is the last.
  void decode(std::string_view piece, std::string& text);

 private:
  void append_lines(std::string_view lines, std::string& text);

  const char* encoding_ = nullptr;
  /// What has been held back, before and after its conversion.
  std::string bytes_;
  std::string converted_;
  bool is_at_line_start_ = true;
};

}  // namespace asmc
