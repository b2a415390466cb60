#include "codegen/code.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"

namespace asmc::codegen {

void Code::append(Code other) {
  for (auto& [depth, text] : other.lines_) lines_.emplace_back(depth + depth_, std::move(text));
}

std::string Code::text() const {
  // Deeper indentation would help no reader, and would make the text quadratic in the depth.
  constexpr std::size_t kDeepest = 40;
  std::string all;
  for (const auto& [depth, text] : lines_) {
    if (!text.empty()) all.append(2 * std::min(depth, kDeepest), ' ');
    absl::StrAppend(&all, text, "\n");
  }
  return all;
}

std::string quoted(std::string_view bytes) {
  // Question marks are escaped so that they form no trigraph.
  return absl::StrCat(
      "\"", absl::StrReplaceAll(absl::CEscape({bytes.data(), bytes.size()}), {{"??", "?\\?"}}),
      "\"");
}

std::string comment_text(std::string_view text) {
  constexpr std::size_t kLongest = 90;
  std::string safe(absl::StripAsciiWhitespace({text.data(), text.size()}).substr(0, kLongest));
  // A backslash, or its trigraph, would continue the comment on the next line.
  std::ranges::replace_if(
      safe, [](char byte) { return !absl::ascii_isprint(byte) || byte == '\\' || byte == '?'; },
      ' ');
  return std::string(absl::StripAsciiWhitespace(safe));
}

}  // namespace asmc::codegen
