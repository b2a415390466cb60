#include "support/caret.h"

#include <algorithm>

#include "support/quoting.h"
#include "support/utf8.h"

namespace asmc {
namespace {

constexpr std::size_t kGutterWidth = 5;
constexpr std::size_t kTabWidth = 4;
/// How many characters are shown on either side of the caret.
constexpr std::size_t kContext = 100;

constexpr std::string_view kBold = "1";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kGreen = "1;32";
constexpr std::string_view kMagenta = "1;35";
constexpr std::string_view kCyan = "1;36";

std::string paint(std::string_view text, std::string_view colour, Ink ink) {
  if (ink == Ink::Plain) return std::string(text);
  return std::string("\x1B[").append(colour).append("m").append(text).append("\x1B[0m");
}

char32_t harmless(char32_t code) { return is_printable(code) ? code : kReplacementCharacter; }

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    append_utf8(shown, code == '\n' || code == '\t' ? code : harmless(code));
  }
  return shown;
}

}  // namespace

std::string render_heading(std::string_view place, Label label, std::string_view text, Ink ink) {
  std::string heading = place.empty() ? "" : paint(printable(place) + ":", kBold, ink) + " ";
  if (label == Label::Note)
    return heading + paint("note:", kCyan, ink) + " " + printable(text) + "\n";
  heading += label == Label::Error ? paint("error:", kRed, ink) : paint("warning:", kMagenta, ink);
  return heading + " " + paint(printable(text), kBold, ink) + "\n";
}

std::string render_excerpt(const Excerpt& excerpt, Ink ink) {
  const std::size_t first = excerpt.column - 1;
  std::string shown = first > kContext ? "..." : "";
  std::size_t width = shown.size();
  std::size_t margin = width;
  std::size_t marked = 0;
  std::string_view rest = excerpt.line;
  for (std::size_t index = 0; !rest.empty() && index <= first + kContext; ++index) {
    const char32_t code = take_code_point(rest);
    if (index + kContext < first) continue;
    const std::size_t columns = code == '\t' ? kTabWidth - width % kTabWidth : 1;
    append_utf8(shown, code == '\t' ? U' ' : harmless(code));
    shown.append(columns - 1, ' ');
    width += columns;
    if (index < first + excerpt.length) (index < first ? margin : marked) += columns;
  }
  if (!rest.empty()) shown += "...";
  std::string number = std::to_string(excerpt.line_number);
  number.insert(0, kGutterWidth - std::min(kGutterWidth, number.size()), ' ');
  const std::string marks = std::string(1, '^').append(std::max<std::size_t>(marked, 1) - 1, '~');
  return number + " | " + shown + "\n" + std::string(number.size(), ' ') + " | " +
         std::string(margin, ' ') + paint(marks, kGreen, ink) + "\n";
}

std::string render_hint(std::string_view text, Ink ink) {
  return std::string(kGutterWidth, ' ') + " = " + paint("hint:", kCyan, ink) + " " +
         printable(text) + "\n";
}

}  // namespace asmc
