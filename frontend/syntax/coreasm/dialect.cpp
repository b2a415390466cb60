#include "frontend/syntax/coreasm/dialect.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "frontend/syntax/coreasm/lookahead.h"
#include "frontend/syntax/coreasm/vocabulary.h"

namespace asmc::syntax::coreasm {
namespace {

// What comes after a word when it is a keyword.
enum class Follower : uint8_t {
  Anything,
  Partner,  // one of its partners, at once
  Word,     // a name, with perhaps arguments
  Term,
  BareTerm,  // a term that does not look like the word's own arguments
};

struct Keyword {
  std::string_view word;
  Follower follower = Follower::Anything;
  // After the follower, these show that the word cannot be a name.
  std::array<std::string_view, 4> partners = {};
};

using enum Follower;

constexpr Keyword kKeywords[] = {
    // Do-blocks.
    {"until", Term},
    {"all", Partner, {"of"}},
    {"one", Partner, {"of"}},
    {"any", Partner, {"of"}},
    {"no", Partner, {"updates"}},
    {"reset", Partner, {"on"}},
    // Services.
    {"module", Word, {"with", "is"}},
    {"fetch", Partner, {"from"}},
    {"asynch", Partner, {"request"}},
    {"request", Term, {"to"}},
    {"when", Partner, {"done"}},
    {"answer", Term, {"into"}},
    {"wait", Term},
    {"accept", Word, {"with", "do"}},
    {"completed", Term, {"then", "do", ")", ","}},
    // Ambients and data.
    {"ambient", Term, {"in", "for"}},
    {"set", Term, {"in", "for"}},
    {"insert", Term, {"in", "for"}},
    {"eval", Word, {"in"}},
    {"match", Term, {"with"}},
    {"first", Term, {"with"}},
    {"as", Word},
    {"run", BareTerm},
    {"sync", BareTerm},
    {"shared", Word, {":"}},
    {"out", Word, {":"}},
    // Plugins that are not loaded.
    {"push", Term, {"into", "in", "for"}},
    {"enqueue", Term, {"into"}},
    {"make", Term, {"into"}},
    {"pop", Term, {"from"}},
    {"dequeue", Term, {"from"}},
    {"add", Term, {"to"}},
    {"remove", Term, {"from"}},
    {"foreach", Word, {"in"}},
    {"child", BareTerm},
    {"at", BareTerm},
    {"suspend", BareTerm},
    {"resume", BareTerm},
    {"terminate", BareTerm},
    {"activate", BareTerm},
    {"deactivate", BareTerm},
    {"debuginfo", Word},
    {"randomvalue", Partner},
};

Keyword keyword_for(std::string_view word) {
  const auto* found = std::find_if(std::begin(kKeywords), std::end(kKeywords),
                                   [&](const Keyword& keyword) { return keyword.word == word; });
  return found == std::end(kKeywords) ? Keyword{word} : *found;
}

bool is_partner(const Keyword& keyword, Cursor at) {
  return !at.at_end() &&
         std::count(keyword.partners.begin(), keyword.partners.end(), at->text) != 0;
}

bool is_assignment(Cursor at) { return at.is_any({":=", "<-"}); }

bool is_in_property(Cursor at) {
  while (!at->starts_line && !at.at_end() && !at.is("property")) at = at.previous();
  return at.is_any({"property", "check"});
}

// Past what follows a keyword, up to where a partner would stand.
Cursor skip_follower(const Keyword& keyword, Cursor at) {
  if (keyword.follower == Word) return at.over_application();
  const bool has_modifier = (keyword.word == "match" && at.is("first")) ||
                            (keyword.word == "ambient" && at.is_any({"set", "push", "insert"}));
  return skip_term(has_modifier && starts_term(at.next()) ? at.next() : at);
}

// How the tokens after a word bear on it.
enum class Reading : uint8_t { Name, Either, Keyword };

Reading read(Cursor word) {
  const Keyword keyword = keyword_for(word->text);
  const Cursor next = word.next();
  if (is_assignment(word.over_application())) return Reading::Name;
  if (word.is_any({"G", "F", "X", "U", "V"}))
    return is_in_property(word) ? Reading::Either : Reading::Name;
  if (word.is_any({"justice", "compassion", "assume"}))
    return starts_declaration(word) ? Reading::Either : Reading::Name;
  if (word.is("regex")) return next.is(TokenKind::String) ? Reading::Keyword : Reading::Name;
  if (word.is("set") && !word.previous().is("ambient"))
    return next.is("eval") && next.next().is(TokenKind::Name) ? Reading::Either : Reading::Name;
  if (keyword.follower == Anything) return Reading::Either;
  if (keyword.follower == Partner) {
    if (!is_partner(keyword, next) || is_assignment(next.over_application())) return Reading::Name;
    return word.previous().is_any({"remove", "pop", "dequeue"}) ? Reading::Either
                                                                : Reading::Keyword;
  }

  if (!(keyword.follower == Word ? next->is_word() : starts_term(next))) return Reading::Name;
  const Cursor after = skip_follower(keyword, next);
  if (is_assignment(after)) return Reading::Name;
  if (next.is_any({"(", "-"})) {
    const bool fits =
        keyword.partners[0].empty() ? keyword.follower != BareTerm : is_partner(keyword, after);
    return fits ? Reading::Either : Reading::Name;
  }
  // As a name it would be followed by another rule, and no rule goes on with an operator.
  const bool has_operator = next.is(TokenKind::Name) && keyword.follower != Word &&
                            !after.is(":") && after.index() > next.over_application().index();
  return is_partner(keyword, after) || has_operator ? Reading::Keyword : Reading::Either;
}

// Whether only a name could stand here.
bool introduces_name(Cursor at) {
  const Cursor before = at.previous();
  const Cursor after = at.next();
  if (is_assignment(at.over_application())) return true;
  if (before.is_any({"(", ",", "{", "[", "|", "let", "with"}) &&
      after.is_any({")", ",", "}", "]", "=", "in", "do"}))
    return true;
  if (before.is_fixed({"let"}) && after.is(":")) return true;
  if (before.is_any({"macro", "machine", "agent"})) return starts_declaration(before);
  if (before.is_any({"function", "shared", "out"})) return after.is(":");
  return before.is_fixed({"rule", "derived", "controlled", "static", "monitored", "universe",
                          "enum", "local", "import", "forall", "foreach", "choose", "exists",
                          "pick", "into", "@"}) &&
         !(before.is("into") && at.is("tree"));
}

// At the `(` of a heading.
void add_annotated_parameters(Cursor open, OwnNames& names) {
  const Cursor before = open.previous();
  if (!before.is("rule") &&
      !before.previous().is_any({"rule", "macro", "machine", "derived", "entry", "accept"}))
    return;
  for (Cursor at = open.next(); at.index() < open->closer; at = at.over()) {
    if (at.is(TokenKind::Name) && at.next().is(":")) names.emplace(at->text);
  }
}

// The letters of the Property plugin also make good type parameters, as in `MAP(K, V)`.
bool is_type_letter(Cursor at) {
  if (!at.previous().is_any({":", "of", "(", ",", "->", "*", "as"})) return false;
  return at.is_any({"U", "V"}) || (at.is_any({"G", "F", "X"}) && at.next().is_any({",", ")", "="}));
}

Token made_up(std::string_view text, const Token& before) {
  return {.kind = TokenKind::Fixed,
          .text = text,
          .span = {before.span.file, before.span.begin, before.span.begin},
          .line = before.line,
          .indent = before.indent};
}

// From the first line that starts with `rule`, each further leading tab opens a block.
Tokens insert_tab_blocks(const Tokens& tokens, const Sources& sources) {
  Tokens result;
  bool in_rules = false;
  size_t depth = 0;
  for (const Token& token : tokens) {
    if (token.starts_line || token.kind == TokenKind::End) {
      const std::string_view line = token.starts_line ? sources.line_text(token.span) : "";
      in_rules = in_rules || line.starts_with("rule ");
      const size_t tabs = in_rules && !line.empty() ? line.find_first_not_of('\t') : 0;
      for (; depth < tabs; ++depth) result.push_back(made_up("par", token));
      for (; depth > tabs; --depth) result.push_back(made_up("endpar", token));
    }
    result.push_back(token);
  }
  return result;
}

}  // namespace

Tokens prepare_tokens(Tokens lexed, PluginSet plugins, const Sources& sources) {
  for (Token& token : lexed) {
    if (token.kind == TokenKind::Fixed && token.is_word() && !is_reserved(token.text, plugins))
      token.kind = TokenKind::Name;
  }
  for (Cursor at(lexed, 0); !at.at_end(); at = at.next()) {
    if (is_type_letter(at)) lexed[at.index()].kind = TokenKind::Name;
  }
  Tokens prepared =
      plugins.has(Plugin::TabBlocks) ? insert_tab_blocks(lexed, sources) : std::move(lexed);
  pair_brackets(prepared);
  return prepared;
}

void add_own_names(const Tokens& tokens, OwnNames& names) {
  for (Cursor at(tokens, 0); !at.at_end(); at = at.next()) {
    if (at.is(TokenKind::Name) && introduces_name(at)) names.emplace(at->text);
    if (at.is("(") && !at.previous().previous().previous().is("native"))
      add_annotated_parameters(at, names);
  }
}

bool SpecDialect::prefers_keyword(Cursor word) const {
  const Reading reading = read(word);
  return reading == Reading::Keyword ||
         (reading == Reading::Either && !own_names_.contains(word->text));
}

bool SpecDialect::can_resume(Cursor at) const { return at->starts_line && starts_declaration(at); }

void SpecDialect::explain(const Fault& fault, Diagnostic& diagnostic) const {
  const Cursor found = fault.found;
  if (found.is(")") && found.previous().is("(") && fault.expects("a name")) {
    diagnostic.hint("without parameters, leave out the parentheses");
  } else if (found.is("'")) {
    diagnostic.hint("a string is written in double quotes");
  } else if (found.is("in") && !fault.expects("a term")) {
    diagnostic.hint("membership is written 'element memberof collection'");
  } else if (found.is_any({"endpar", "}", "endseq"}) &&
             found.previous().is_any({"par", "{", "seq"})) {
    diagnostic.hint("a block holds at least one rule; 'skip' does nothing");
  }
}

}  // namespace asmc::syntax::coreasm
