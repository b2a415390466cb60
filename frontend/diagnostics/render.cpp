// Shows diagnostics as text for people, or as JSON for tools.
#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "frontend/diagnostics.h"
#include "support/caret.h"
#include "support/quoting.h"
#include "support/utf8.h"

namespace asmc {
namespace {

// Each message keeps to one line, whatever it quotes.
std::string in_one_line(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == '\n' || c == '\t'; }, ' ');
  return line;
}

std::string text_message(const Sources& sources, Span span, Label label, std::string_view text,
                         Ink ink) {
  if (!span.valid()) return render_heading("asmc", label, in_one_line(text), ink);
  const Position position = sources.locate(span);
  const std::string_view marked = sources.text(span);
  const size_t length = count_characters(marked.substr(0, marked.find('\n')));
  return render_heading(in_one_line(sources.describe(span)), label, in_one_line(text), ink) +
         render_excerpt({sources.line_text(span), position.line, position.column, length}, ink);
}

std::string text_lines(const Sources& sources, const Diagnostic& diagnostic, Ink ink) {
  const Label label = diagnostic.severity == Severity::Error ? Label::Error : Label::Warning;
  std::string text = text_message(sources, diagnostic.span, label, diagnostic.message, ink);
  // Hints go first, next to the caret that they are about.
  for (const Note& note : diagnostic.notes) {
    if (!note.span.valid()) text += render_hint(in_one_line(note.message), ink);
  }
  for (const Note& note : diagnostic.notes) {
    if (note.span.valid()) text += text_message(sources, note.span, Label::Note, note.message, ink);
  }
  return text;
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
  return absl::StrCat(
      "{\"severity\":", json_string(diagnostic.severity == Severity::Error ? "error" : "warning"),
      ",\"kind\":", json_string(diagnostic.kind->id()), ",",
      json_message(sources, diagnostic.span, diagnostic.message), ",\"notes\":[",
      absl::StrJoin(diagnostic.notes, ",", append_note), "]}\n");
}

}  // namespace

std::string render(const Diagnostics& diagnostics, const Sources& sources, DiagnosticStyle style) {
  const Ink ink = style == DiagnosticStyle::Colour ? Ink::Colour : Ink::Plain;
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    text += style == DiagnosticStyle::Json ? json_line(sources, diagnostic)
                                           : text_lines(sources, diagnostic, ink);
  }
  return text;
}

}  // namespace asmc
