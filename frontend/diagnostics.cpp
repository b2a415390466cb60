#include "frontend/diagnostics.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"
#include "support/misspelling.h"

namespace asmc {
namespace {

std::string substitute(std::string_view format, const std::vector<std::string>& arguments) {
  std::string message;
  while (!format.empty()) {
    const size_t position = count_diagnostic_arguments(format.substr(0, 3));
    if (position == 0) {
      message += format.front();
      format.remove_prefix(1);
    } else {
      message += arguments[position - 1];
      format.remove_prefix(3);
    }
  }
  return message;
}

}  // namespace

std::string DiagnosticKind::id() const {
  std::string text = std::string(area) + '.';
  for (const char letter : name) {
    if (absl::ascii_isupper(letter) && text.back() != '.') text += '-';
    text += absl::ascii_tolower(letter);
  }
  return text;
}

Diagnostic& Diagnostic::note(Span where, std::string text) {
  notes.push_back({where, std::move(text)});
  return *this;
}

Diagnostic& Diagnostic::hint(std::string text) { return note({}, std::move(text)); }

Diagnostic& Diagnostic::suggest(std::string_view name, const std::vector<std::string>& candidates) {
  if (const auto closest = closest_name(name, candidates)) hint("did you mean '" + *closest + "'?");
  return *this;
}

Diagnostic& Diagnostics::add(Span span, const DiagnosticKind& kind,
                             const std::vector<std::string>& arguments) {
  const Severity severity = warnings_are_errors_ ? Severity::Error : kind.severity;
  if (severity == Severity::Error) ++error_count_;
  reported_.push_back({&kind, severity, span, substitute(kind.format, arguments)});
  return reported_.back();
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  const auto key = [](const Diagnostic& diagnostic) {
    return std::tie(diagnostic.span.file, diagnostic.span.begin, diagnostic.message);
  };
  std::vector<Diagnostic> result = reported_;
  std::stable_sort(result.begin(), result.end(),
                   [&](const auto& left, const auto& right) { return key(left) < key(right); });
  result.erase(
      std::unique(result.begin(), result.end(),
                  [&](const auto& left, const auto& right) { return key(left) == key(right); }),
      result.end());
  return result;
}

}  // namespace asmc
