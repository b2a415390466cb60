// Shows diagnostics as text for people, or as JSON for tools.
#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "frontend/diagnostics.h"
#include "frontend/encoding.h"

namespace asmc {
namespace {

constexpr size_t kGutterWidth = 5;
constexpr size_t kTabWidth = 4;
constexpr size_t kContext = 100;  // characters shown on either side of the caret

struct Label {
  const char* text;
  const char* colour;
};
constexpr Label kError = {"error", "1;31"};
constexpr Label kWarning = {"warning", "1;35"};
constexpr Label kNote = {"note", "1;36"};
constexpr const char* kBold = "1";
constexpr const char* kCaretColour = "1;32";

Label label_of(Severity severity) { return severity == Severity::Error ? kError : kWarning; }

// Control characters, and those that reorder text, would let a model drive the terminal.
bool is_printable(char32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool reordering = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return !control && !reordering;
}

// Calls `visit` with each character's code and bytes. A stray byte counts as U+FFFD.
template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Character character = first_character(text);
    if (character.size == 0) {
      visit(U'\uFFFD', "\uFFFD");
    } else {
      visit(character.code, text.substr(0, character.size));
    }
    text.remove_prefix(std::max<size_t>(character.size, 1));
  }
}

std::string printable(std::string_view text) {
  std::string result;
  for_each_character(text, [&](char32_t code, std::string_view bytes) {
    result += is_printable(code) ? bytes : code == '\n' || code == '\t' ? " " : "\uFFFD";
  });
  return result;
}

struct Excerpt {
  std::string line;
  size_t caret = 0;  // in columns of `line`
  size_t marked = 0;
};

Excerpt excerpt_of(const Sources& sources, Span span) {
  const std::string_view line = sources.line_text(span);
  const size_t first = sources.locate(span).column - 1;
  const size_t last = first + count_characters(sources.text(span).substr(0, 4 * kContext));
  Excerpt excerpt;
  size_t index = 0;
  size_t width = 0;
  if (first > kContext) {
    excerpt.line = "...";
    excerpt.caret = width = excerpt.line.size();
  }
  for_each_character(line, [&](char32_t code, std::string_view bytes) {
    if (index + kContext >= first && index <= first + kContext) {
      const size_t columns = code == '\t' ? kTabWidth - width % kTabWidth : 1;
      excerpt.line += code == '\t' ? std::string(columns, ' ') : printable(bytes);
      width += columns;
      if (index < last) (index < first ? excerpt.caret : excerpt.marked) += columns;
    }
    ++index;
  });
  if (index > first + kContext + 1) excerpt.line += "...";
  return excerpt;
}

class TextRenderer {
 public:
  TextRenderer(const Sources& sources, DiagnosticStyle style) : sources_(sources), style_(style) {}

  std::string render(const Diagnostic& diagnostic) const {
    std::string text = message(diagnostic.span, label_of(diagnostic.severity),
                               paint(kBold, printable(diagnostic.message)));
    // Hints go first, next to the caret that they are about.
    for (const Note& note : diagnostic.notes) {
      if (note.span.valid()) continue;
      absl::StrAppend(&text, std::string(kGutterWidth, ' '), " = ", paint(kNote.colour, "hint:"),
                      " ", printable(note.message), "\n");
    }
    for (const Note& note : diagnostic.notes) {
      if (note.span.valid()) text += message(note.span, kNote, printable(note.message));
    }
    return text;
  }

 private:
  std::string paint(const char* colour, const std::string& text) const {
    if (style_ != DiagnosticStyle::Colour) return text;
    return absl::StrCat("\x1B[", colour, "m", text, "\x1B[0m");
  }

  std::string message(Span span, Label label, const std::string& text) const {
    const std::string place = span.valid() ? printable(sources_.describe(span)) : "asmc";
    return absl::StrCat(paint(kBold, place + ":"), " ",
                        paint(label.colour, absl::StrCat(label.text, ":")), " ", text, "\n",
                        span.valid() ? source_line(span) : "");
  }

  std::string source_line(Span span) const {
    const Excerpt excerpt = excerpt_of(sources_, span);
    std::string number = std::to_string(sources_.locate(span).line);
    number.insert(0, kGutterWidth - std::min(kGutterWidth, number.size()), ' ');
    const std::string marks = "^" + std::string(std::max<size_t>(excerpt.marked, 1) - 1, '~');
    return absl::StrCat(number, " | ", excerpt.line, "\n", std::string(number.size(), ' '), " | ",
                        std::string(excerpt.caret, ' '), paint(kCaretColour, marks), "\n");
  }

  const Sources& sources_;
  DiagnosticStyle style_;
};

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for_each_character(text, [&](char32_t code, std::string_view bytes) {
    if (code == '"' || code == '\\') result += '\\';
    if (is_printable(code)) {
      result += bytes;
    } else {
      absl::StrAppend(&result, "\\u", absl::Hex(static_cast<uint32_t>(code), absl::kZeroPad4));
    }
  });
  return result + '"';
}

std::string json_message(const Sources& sources, Span span, std::string_view message) {
  std::string members = "\"message\":" + json_string(message);
  if (span.valid()) {
    const Position begin = sources.locate(span);
    const Position end = sources.locate({span.file, span.end, span.end});
    absl::StrAppend(&members, ",\"file\":", json_string(begin.path), ",\"line\":", begin.line,
                    ",\"column\":", begin.column, ",\"end_line\":", end.line,
                    ",\"end_column\":", end.column);
  }
  return members;
}

std::string json_line(const Sources& sources, const Diagnostic& diagnostic) {
  const auto append_note = [&](std::string* text, const Note& note) {
    absl::StrAppend(text, "{", json_message(sources, note.span, note.message), "}");
  };
  return absl::StrCat("{\"severity\":", json_string(label_of(diagnostic.severity).text),
                      ",\"kind\":", json_string(diagnostic.kind->id()), ",",
                      json_message(sources, diagnostic.span, diagnostic.message), ",\"notes\":[",
                      absl::StrJoin(diagnostic.notes, ",", append_note), "]}\n");
}

}  // namespace

std::string render(const Diagnostics& diagnostics, const Sources& sources, DiagnosticStyle style) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    text += style == DiagnosticStyle::Json ? json_line(sources, diagnostic)
                                           : TextRenderer(sources, style).render(diagnostic);
  }
  return text;
}

}  // namespace asmc
