// Translates the syntax of java.util.regex.Pattern into RE2's. The compiler uses it too, to warn of
// a literal pattern, so it depends on nothing else.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace asmc::java_regex {

/// Java would reject the pattern, or RE2 cannot do what it says.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Use : std::uint8_t { MatchWhole, Split };

struct Translation {
  std::string pattern;

  // A few constructs mean the same in both only for some texts.
  bool has_word_boundary = false;
  /// A `$` that may also match before a final line terminator.
  bool has_early_end = false;
  bool has_line_start = false;
  bool has_line_end = false;
  /// Java does not take a CRLF apart again that a repeated `\R` has matched.
  bool repeats_line_break = false;
  bool splits_anywhere = false;

  /// Throws a Refusal if Java's result for this UTF-8 text might differ.
  void check_text(std::string_view text) const;
};

/// Throws a Refusal.
Translation translate(std::u32string_view pattern, Use use);

}  // namespace asmc::java_regex
