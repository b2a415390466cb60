// Errors and warnings: how they are reported, collected and shown.
//
//   #include "frontend/diagnostics/asmetal.h"
//   diagnostics.report(name.span, diag::asmetal::kUnknownDomain, name.text)
//       .suggest(name.text, domain_names);
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source.h"

namespace asmc {

enum class Severity : uint8_t { Warning, Error };

// One row of a file frontend/diagnostics/AREA.def.
struct DiagnosticKind {
  std::string_view area;
  std::string_view name;
  Severity severity;
  std::string_view format;  // "{0}" to "{9}" stand for the arguments; other braces are text

  // The name that users and tests see, such as "syntax.unclosed-construct".
  std::string id() const;
};

// A kind that knows how many arguments it takes, so that a wrong count fails to compile.
template <size_t Arity>
struct DiagnosticKindOf : DiagnosticKind {};

constexpr size_t count_diagnostic_arguments(std::string_view format) {
  size_t count = 0;
  for (size_t i = 0; i + 2 < format.size(); ++i) {
    if (format[i] != '{' || format[i + 2] != '}') continue;
    const auto index = static_cast<size_t>(format[i + 1] - '0');
    if (index < 10 && index >= count) count = index + 1;
  }
  return count;
}

#define ASMC_DEFINE_DIAGNOSTIC(area, name, severity, format)                        \
  inline constexpr DiagnosticKindOf<count_diagnostic_arguments(format)> k##name = { \
      {#area, #name, Severity::severity, format}};

// Every registered kind, of all areas.
std::vector<const DiagnosticKind*> all_diagnostic_kinds();

struct Note {
  Span span;  // invalid for a hint, which has no position of its own
  std::string message;
};

struct Diagnostic {
  const DiagnosticKind* kind = nullptr;
  Severity severity = Severity::Error;
  Span span;
  std::string message;
  std::vector<Note> notes;

  // Points at something related, such as the earlier declaration.
  Diagnostic& note(Span where, std::string text);
  // Says what to do about it.
  Diagnostic& hint(std::string text);
  // Adds "did you mean 'X'?" if a candidate is close to `name`.
  Diagnostic& suggest(std::string_view name, const std::vector<std::string>& candidates);
};

// Collects the diagnostics of one compilation.
class Diagnostics {
 public:
  // The result is for adding notes, and is valid until the next report.
  template <size_t Arity, class... Arguments>
  Diagnostic& report(Span span, const DiagnosticKindOf<Arity>& kind,
                     const Arguments&... arguments) {
    static_assert(sizeof...(Arguments) == Arity, "the arguments do not fit the message");
    return add(span, kind, {to_text(arguments)...});
  }

  // -Werror: warnings reported from now on are errors.
  void treat_warnings_as_errors() { warnings_are_errors_ = true; }

  bool has_errors() const { return error_count_ != 0; }
  size_t error_count() const { return error_count_; }
  bool empty() const { return reported_.empty(); }

  // Everything reported, in order of position, with repeats left out.
  std::vector<Diagnostic> sorted() const;

 private:
  static std::string to_text(std::string_view text) { return std::string(text); }
  static std::string to_text(std::integral auto number) { return std::to_string(number); }

  Diagnostic& add(Span span, const DiagnosticKind& kind, const std::vector<std::string>& arguments);

  std::vector<Diagnostic> reported_;
  size_t error_count_ = 0;
  bool warnings_are_errors_ = false;
};

enum class DiagnosticStyle : uint8_t {
  Plain,   // "file:line:column: error: ...", the source line and a caret
  Colour,  // the same, for a terminal
  Json,    // one object a line
};

std::string render(const Diagnostics& diagnostics, const Sources& sources,
                   DiagnosticStyle style = DiagnosticStyle::Plain);

}  // namespace asmc
