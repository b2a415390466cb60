#include "frontend/syntax/fault.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/dialect.h"
#include "support/misspelling.h"
#include "support/utf8.h"

namespace asmc::syntax {
namespace {

namespace kinds = diag::syntax;

// What word processors and typesetters put in the place of plain characters.
struct LookAlike {
  std::u32string_view characters;
  const char* name;
  const char* meant;
};

constexpr LookAlike kLookAlikes[] = {
    {U"“”„‟«»″", "typographic quote", "the plain quote \""},
    {U"‘’‚‛′´", "typographic quote", "the plain quote '"},
    {U"‐‑‒–—−", "typographic dash", "'-'"},
    {U"\u00A0\u2002\u2003\u2007\u2009\u202F\u3000", "typographic space", "a plain space"},
    {U"ﬀﬁﬂﬃﬄ", "ligature", "a run of plain letters"},
    {U"…", "ellipsis", "'..'"},
    {U"→", "arrow", "'->'"},
    {U"←", "arrow", "'<-'"},
    {U"≠", "symbol", "'!='"},
    {U"≤", "symbol", "'<='"},
    {U"≥", "symbol", "'>='"},
    {U"≔", "symbol", "':='"},
    {U"×∗", "symbol", "'*'"},
    {U"∧", "symbol", "'and'"},
    {U"∨", "symbol", "'or'"},
    {U"¬", "symbol", "'not'"},
};

std::string in_quotes(std::string_view text) {
  constexpr size_t kLongest = 40;
  return "'" + std::string(text.substr(0, kLongest)) + (text.size() > kLongest ? "...'" : "'");
}

std::string code_point(char32_t code) {
  const absl::Hex digits(static_cast<uint32_t>(code), absl::kZeroPad4);
  return absl::AsciiStrToUpper(absl::StrCat("U+", digits));
}

void report_stray(const Token& token, Diagnostics& diagnostics) {
  std::string_view rest = token.text;
  const char32_t code = take_code_point(rest);
  const size_t size = token.text.size() - rest.size();
  Span span = token.span;
  span.end = span.begin + static_cast<uint32_t>(size);
  const std::string shown =
      code < ' ' ? code_point(code)
                 : in_quotes(token.text.substr(0, size)) + " (" + code_point(code) + ")";
  for (const LookAlike& alike : kLookAlikes) {
    if (alike.characters.find(code) == std::u32string_view::npos) continue;
    diagnostics.report(span, kinds::kLookAlikeCharacter,
                       absl::StrCat("the ", alike.name, " ", shown), alike.meant);
    return;
  }
  diagnostics.report(span, kinds::kStrayCharacter, shown)
      .hint("outside comments and strings, a model is plain ASCII text");
}

// With a quote missing, the strings from there on start at the wrong quotes, up to one that is left
// over. The first string that runs over a line end is then the one to blame.
std::optional<Cursor> runaway_string(Cursor found) {
  Cursor leftover = found;
  while (!leftover.at_end() && !leftover.is(TokenKind::OpenQuote)) leftover = leftover.next();
  if (!leftover.is("\"")) return std::nullopt;
  std::optional<Cursor> first;
  for (Cursor at = found; !at.at_end(); at = at.previous()) {
    if (at.is(TokenKind::String) && at->text.find('\n') != std::string_view::npos) first = at;
  }
  return first;
}

// A word processor may have changed only the closing quote.
void report_open_quote(Cursor quote, Diagnostics& diagnostics) {
  Token line = *quote;
  for (Cursor at = quote; !at.at_end() && at->line == line.line; at = at.next())
    line.extend_to(*at);
  const std::string_view text = line.text.substr(0, line.text.find('\n'));
  const size_t found = text.find(text.front() == '"' ? "”" : "’");
  if (found == std::string_view::npos) {
    diagnostics.report({line.span.file, line.span.begin, line.span.begin + 1},
                       kinds::kUnclosedString);
    return;
  }
  line.text.remove_prefix(found);
  line.span.begin += static_cast<uint32_t>(found);
  report_stray(line, diagnostics);
}

bool report_bad_token(Cursor found, Diagnostics& diagnostics) {
  if (const auto string = runaway_string(found)) {
    report_open_quote(*string, diagnostics);
  } else if (found.is(TokenKind::OpenQuote)) {
    report_open_quote(found, diagnostics);
  } else if (found.is(TokenKind::OpenComment)) {
    diagnostics.report(found->span, kinds::kUnclosedComment).hint("end it with '*/'");
  } else if (found.is(TokenKind::Stray) && (found->text[0] < ' ' || found->text[0] > '~')) {
    report_stray(*found, diagnostics);
  } else {
    return false;
  }
  return true;
}

std::string describe_expected(const Fault& fault) {
  std::vector<std::string> items(fault.expected_phrases.begin(), fault.expected_phrases.end());
  for (const std::string& text : fault.expected_texts) items.push_back(in_quotes(text));
  std::string words;
  for (size_t i = 0; i < items.size(); ++i) {
    words += (i == 0 ? "" : i + 1 == items.size() ? " or " : ", ") + items[i];
  }
  return words;
}

std::string describe(Cursor token) {
  if (token.at_end()) return "the end of the file";
  return token.is(TokenKind::String) ? "a string" : in_quotes(token->text);
}

// Whether the text has moved on from the construct, rather than gone wrong inside it.
bool is_abandoned(const Fault& fault, const Dialect& dialect) {
  const Cursor found = fault.found;
  const Cursor opener = fault.open->opener;
  if (found.at_end() || dialect.can_resume(found)) return true;
  if (!opener->is_word() && found->line == opener->line) return false;
  const bool is_closer = found.is(TokenKind::Fixed) && found->text.starts_with("end");
  return is_closer || (found->starts_line && found->indent <= opener->indent);
}

// A misspelt closer passes for a name, and shows only some tokens later.
std::optional<Cursor> misspelt_closer(const Fault& fault) {
  const std::vector<std::string> closer = {std::string(fault.open->closer)};
  for (Cursor at = fault.found; at.index() > fault.open->opener.index(); at = at.previous()) {
    if (at.is(TokenKind::Name) && closest_name(at->text, closer)) return at;
  }
  return std::nullopt;
}

void report_unclosed(const Fault& fault, Diagnostics& diagnostics) {
  const OpenConstruct& open = *fault.open;
  Diagnostic& error =
      diagnostics.report(open.opener->span, kinds::kUnclosedConstruct, open.opener->text);
  if (const auto misspelt = misspelt_closer(fault)) {
    error.note((*misspelt)->span, "did you mean " + in_quotes(open.closer) + "?");
    return;
  }
  if (open.suspect) {
    error.note((*open.suspect)->span,
               "by the indentation, it is this one that lacks its " + in_quotes(open.closer));
  }
  error.note(fault.found->span,
             "expected " + in_quotes(open.closer) + " before " + describe(fault.found));
}

void add_common_hints(const Fault& fault, Diagnostic& error) {
  const Cursor found = fault.found;
  const bool after_rule = fault.expects("a declaration") || fault.expects("a definition") ||
                          fault.expects("init") ||
                          (fault.open && fault.open->closer.starts_with("end"));
  if (found.is(";") && (after_rule || fault.expects("a rule"))) {
    error.hint("rules and declarations are not separated by ';'");
  } else if (found.is("=") && found.previous().is("=")) {
    error.hint("equality is written '='");
  } else if (found.is("=") && (fault.expects(":=") || fault.expects("a rule") || after_rule)) {
    error.hint("an update is written ':='");
  } else if (found.is(":=") && fault.expects("=")) {
    error.hint("':=' is for updates only");
  } else if (found.is("&") || (found.is("!") && fault.expects("a term"))) {
    error.hint("the logical operators are 'and', 'or' and 'not'");
  } else if (found.is(TokenKind::Fixed) && found->is_word() && !found->starts_line &&
             fault.expects("a name")) {
    error.hint(in_quotes(found->text) + " is a reserved word");
  } else if (fault.found_starts_rule && after_rule) {
    error.hint("where one rule is due, put several in 'par' ... 'endpar' or 'seq' ... 'endseq'");
  }
}

}  // namespace

bool Fault::expects(std::string_view phrase_or_text) const {
  return std::count(expected_phrases.begin(), expected_phrases.end(), phrase_or_text) +
             std::count(expected_texts.begin(), expected_texts.end(), phrase_or_text) !=
         0;
}

bool Fault::accepts(std::string_view text) const {
  return std::count(acceptable_texts.begin(), acceptable_texts.end(), text) != 0;
}

void report_fault(const Fault& fault, const Dialect& dialect, Diagnostics& diagnostics) {
  if (report_bad_token(fault.found, diagnostics)) return;
  if (fault.open && is_abandoned(fault, dialect)) return report_unclosed(fault, diagnostics);

  Diagnostic& error = diagnostics.report(fault.found->span, kinds::kExpected,
                                         describe_expected(fault), describe(fault.found));
  if (fault.found->is_word() && !fault.found.is(TokenKind::Fixed))
    error.suggest(fault.found->text, fault.acceptable_texts);
  if (error.notes.empty()) dialect.explain(fault, error);
  if (error.notes.empty()) add_common_hints(fault, error);
  if (fault.open && fault.open->opener->line != fault.found->line) {
    error.note(fault.open->opener->span, "inside this " + in_quotes(fault.open->opener->text));
  }
}

}  // namespace asmc::syntax
