#include "frontend/diagnostics.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "absl/strings/ascii.h"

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

// Counts insertions, deletions, replacements, and swaps of two neighbours.
size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<size_t> before_last(to.size() + 1);
  std::vector<size_t> last(to.size() + 1);
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= from.size(); ++i) {
    std::swap(before_last, last);
    std::swap(last, row);
    row[0] = i;
    for (size_t j = 1; j <= to.size(); ++j) {
      const size_t replaced = last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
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

std::optional<std::string> closest_name(std::string_view name,
                                        const std::vector<std::string>& candidates) {
  constexpr size_t kLongestName = 200;  // the comparison is quadratic
  if (name.size() > kLongestName) return std::nullopt;
  const std::string lower = absl::AsciiStrToLower(std::string(name));
  const std::string* best = nullptr;
  size_t best_distance = name.size() / 3 + 1;
  for (const std::string& candidate : candidates) {
    if (candidate == name || candidate.size() > name.size() + best_distance) continue;
    const size_t distance = edit_distance(lower, absl::AsciiStrToLower(candidate));
    // Ties go to the alphabet, so that the order of the candidates does not show.
    if (distance < best_distance || (best && distance == best_distance && candidate < *best)) {
      best = &candidate;
      best_distance = distance;
    }
  }
  return best ? std::optional(*best) : std::nullopt;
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
