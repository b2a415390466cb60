#include "tools/runner/messages/messages.h"

#include "tools/runner/messages/model_files.h"

namespace asmc::rt {
namespace {

std::string message(const SourcePosition& position, Label label, std::string_view text, Ink ink) {
  if (position.file.empty()) return render_heading("", label, text, ink);
  std::string message = render_heading(to_string(position), label, text, ink);
  if (const std::optional<std::string> line = source_line(position)) {
    message += render_excerpt({*line, position.line, position.column, position.length}, ink);
  }
  return message;
}

}  // namespace

std::string render_failure(const Failure& failure, Ink ink) {
  std::string text = message(failure.position, Label::Error, headline(failure), ink);
  for (const Failure::Note& note : failure.notes) {
    text += message(note.position, Label::Note, note.text, ink);
  }
  return text;
}

std::string render_warning(const SourcePosition& position, std::string_view text, Ink ink) {
  return message(position, Label::Warning, text, ink);
}

}  // namespace asmc::rt
