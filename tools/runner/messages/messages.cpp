#include "tools/runner/messages/messages.h"

#include <algorithm>

#include "runtime/values/unicode.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/messages/model_files.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kGutterWidth = 5;
constexpr std::size_t kTabWidth = 4;
/// How many characters are shown on either side of the caret.
constexpr std::size_t kContext = 100;

struct Label {
  std::string_view text;
  std::string_view colour;
};
constexpr Label kError{"error:", "1;31"};
constexpr Label kWarning{"warning:", "1;35"};
constexpr Label kNote{"note:", "1;36"};
constexpr std::string_view kBold = "1";
constexpr std::string_view kCaretColour = "1;32";

std::string paint(std::string_view text, std::string_view colour, Ink ink) {
  if (ink == Ink::Plain) return std::string(text);
  return std::string("\x1B[").append(colour).append("m").append(text).append("\x1B[0m");
}

/// Control characters, and those that reorder text, would let a model drive the terminal.
char32_t harmless(char32_t code) {
  const bool controls = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return controls || reorders ? U'\uFFFD' : code;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    append_utf8(shown, code == '\n' || code == '\t' ? code : harmless(code));
  }
  return shown;
}

std::string excerpt(std::string_view line, const SourcePosition& position, Ink ink) {
  const std::size_t first = position.column - 1;
  std::string shown = first > kContext ? "..." : "";
  std::size_t width = shown.size();
  std::size_t margin = width;
  std::size_t marked = 0;
  for (std::size_t index = 0; !line.empty() && index <= first + kContext; ++index) {
    const char32_t code = take_code_point(line);
    if (index + kContext < first) continue;
    const std::size_t columns = code == '\t' ? kTabWidth - width % kTabWidth : 1;
    append_utf8(shown, code == '\t' ? U' ' : harmless(code));
    shown.append(columns - 1, ' ');
    width += columns;
    if (index < first + position.length) (index < first ? margin : marked) += columns;
  }
  if (!line.empty()) shown += "...";
  std::string number = std::to_string(position.line);
  number.insert(0, kGutterWidth - std::min(kGutterWidth, number.size()), ' ');
  const std::string marks = "^" + std::string(std::max<std::size_t>(marked, 1) - 1, '~');
  return number + " | " + shown + "\n" + std::string(number.size(), ' ') + " | " +
         std::string(margin, ' ') + paint(marks, kCaretColour, ink) + "\n";
}

std::string message(const SourcePosition& position, Label label, const std::string& text, Ink ink) {
  std::string heading = paint(label.text, label.colour, ink) + " " + text + "\n";
  if (position.file.empty()) return heading;
  const std::optional<std::string> line = source_line(position);
  return paint(printable(to_string(position)) + ":", kBold, ink) + " " + heading +
         (line ? excerpt(*line, position, ink) : "");
}

}  // namespace

std::string render_failure(const Failure& failure, Ink ink) {
  std::string text =
      message(failure.position, kError, paint(printable(headline(failure)), kBold, ink), ink);
  for (const Failure::Note& note : failure.notes) {
    text += message(note.position, kNote, printable(note.text), ink);
  }
  return text;
}

std::string render_warning(const SourcePosition& position, std::string_view text, Ink ink) {
  return message(position, kWarning, paint(printable(text), kBold, ink), ink);
}

}  // namespace asmc::rt
