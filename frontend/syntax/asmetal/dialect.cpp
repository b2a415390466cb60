#include "frontend/syntax/asmetal/dialect.h"

#include <algorithm>
#include <set>
#include <string>

#include "absl/strings/ascii.h"

namespace asmc::syntax::asmetal {
namespace {

// The words of the grammar that may also name a function.
bool is_unreserved(Cursor word) {
  return word.is_any({"and",     "or",       "xor",        "not",      "implies", "iff",
                      "mod",     "exist",    "axiom",      "ctlspec",  "ltlspec", "invar",
                      "justice", "fairness", "compassion", "scenario", "load",    "set",
                      "check",   "exec",     "step",       "until",    "pick",    "begin",
                      "end",     "execblock"});
}

bool is_domain_constructor(Cursor at) {
  return at.is_any({"Prod", "Seq", "Powerset", "Bag", "Map", "Rule"});
}

bool ends_operand(Cursor at) {
  if (at.is(TokenKind::Fixed)) return at.is_any({")", "]", "}", "endif", "endswitch", "endlet"});
  return !at.at_end() && !is_unreserved(at);
}

// `i` and `i2` are complex numbers, unless the file declares functions of those names.
class ImaginaryNames {
 public:
  explicit ImaginaryNames(const Tokens& tokens) {
    for (Cursor at(tokens, 0); !at.at_end(); at = at.next()) {
      if (at.previous().is_fixed(
              {"static", "derived", "controlled", "monitored", "shared", "out", "local"})) {
        declared_.insert(at->text);
      }
    }
  }

  bool contains(Cursor at) const {
    if (at.is(TokenKind::Complex)) return true;
    return at.is(TokenKind::Name) && at->text.front() == 'i' &&
           at->text.find_first_not_of("0123456789", 1) == std::string_view::npos &&
           !at.next().is_any({"(", ":="}) && !at.previous().is_any({"asm", "module", "init"}) &&
           !declared_.contains(at->text);
  }

 private:
  std::set<std::string_view> declared_;
};

bool touches_previous(Cursor at) { return at.previous()->span.end == at->span.begin; }

// The first token of the complex number that ends in `imaginary`: "-1+i2" has four.
Cursor start_of_complex(Cursor imaginary) {
  Cursor start = imaginary;
  if (touches_previous(start) && start.previous().is_any({"+", "-"})) start = start.previous();
  if (!touches_previous(start) || !start.previous().is(TokenKind::Number)) return imaginary;
  start = start.previous();
  const bool negative = touches_previous(start) && start.previous().is("-") &&
                        !ends_operand(start.previous().previous());
  return negative ? start.previous() : start;
}

// Joins the tokens from `at` that follow one another without a blank, and moves to the last.
Token take_text(Cursor& at, std::string_view delimiters) {
  Token text = *at;
  text.kind = TokenKind::Text;
  while (!at.next().at_end() && touches_previous(at.next()) &&
         delimiters.find(at.next()->text.front()) == std::string_view::npos) {
    at = at.next();
    text.extend_to(*at);
  }
  return text;
}

bool can_start_text(Cursor at, std::string_view delimiters) {
  const bool is_quoted =
      at.is(TokenKind::String) || at.is(TokenKind::OpenQuote) || at->text.starts_with("“");
  const bool is_next_part = at->starts_line && at.is_any({"import", "export", "signature", "load"});
  return !delimiters.empty() && !is_quoted && !is_next_part && !at.is(TokenKind::OpenComment) &&
         delimiters.find(at->text.front()) == std::string_view::npos;
}

bool follows_formula_keyword(Cursor at) {
  while (!at.at_end() && !at.is_fixed({"rule", "function", "init", "domain"})) {
    if (at.is_any({"CTLSPEC", "LTLSPEC", "INVAR", "JUSTICE", "FAIRNESS", "COMPASSION", "ctlspec",
                   "ltlspec", "invariant"})) {
      return true;
    }
    at = at.previous();
  }
  return false;
}

// What those who know NuSMV write in a formula.
bool explain_nusmv(const Fault& fault, Diagnostic& diagnostic) {
  const Cursor found = fault.found;
  const auto is_operator = [](Cursor at) {
    return at.is_any({"AG", "AF", "AX", "EG", "EF", "EX", "AU", "EU", "G", "F", "X", "H", "O", "Y",
                      "Z", "U", "V"});
  };
  for (const Cursor word : {found.previous(), found}) {
    if (!is_operator(word) || !follows_formula_keyword(word)) continue;
    const std::string name = absl::AsciiStrToLower(std::string(word->text));
    diagnostic.hint("a temporal operator is a function in small letters: write '" + name +
                    "' with its operands in parentheses");
    return true;
  }
  if (found.is("[") && found.previous().is_any({"A", "E"})) {
    diagnostic.hint("until is written 'au(p, q)' or 'eu(p, q)'");
  } else if (found.is_any({"SPEC", "INVARSPEC"})) {
    diagnostic.hint("write 'CTLSPEC' for a property, or 'invariant over f:' for an invariant");
  } else if (found.is("->") && follows_formula_keyword(found)) {
    diagnostic.hint(found.previous().is("<") ? "equivalence is written 'iff'"
                                             : "implication is written 'implies'");
  } else if (found.is("|") && follows_formula_keyword(found)) {
    diagnostic.hint("the logical operators are 'and', 'or' and 'not'");
  }
  return !diagnostic.notes.empty();
}

void explain_spelling(const Fault& fault, Diagnostic& diagnostic) {
  const std::string word(fault.found->text);
  if (fault.expects("a rule name")) {
    diagnostic.hint("a rule's name starts with 'r_', as in 'r_" + word + "'");
  } else if (fault.expects("a variable")) {
    diagnostic.hint("a variable's name starts with '$', as in '$" + word + "'");
  } else if (fault.expects("an enum constant")) {
    diagnostic.hint("an enum constant starts with two capitals, and has no small letters");
  } else if (fault.expects("a name")) {
    diagnostic.hint("a function's name starts with a small letter, and not with 'r_'");
  } else if (fault.expects("a domain name") || fault.expects("a domain")) {
    diagnostic.hint("a domain's name starts with a capital, and is not all capitals");
  }
}

}  // namespace

Tokens ModelDialect::prepare(Tokens lexed) const {
  const ImaginaryNames imaginary_names(lexed);
  Tokens prepared;
  prepared.reserve(lexed.size());
  for (Cursor at(lexed, 0); !at.at_end(); at = at.next()) {
    if (const auto delimiters = text_delimiters(prepared); can_start_text(at, delimiters)) {
      prepared.push_back(take_text(at, delimiters));
    } else if (imaginary_names.contains(at)) {
      Token number = *start_of_complex(at);
      while (!prepared.empty() && prepared.back().span.begin >= number.span.begin)
        prepared.pop_back();
      number.kind = TokenKind::Complex;
      number.extend_to(*at);
      prepared.push_back(number);
    } else {
      prepared.push_back(*at);
      if (at.is(TokenKind::Fixed) && is_unreserved(at)) prepared.back().kind = TokenKind::Name;
    }
  }
  prepared.push_back(lexed.back());
  pair_brackets(prepared);
  return prepared;
}

std::string_view ModelDialect::text_delimiters(const Tokens& prepared) const {
  return !prepared.empty() && prepared.back().text == "import" ? "(;" : "";
}

bool ModelDialect::prefers_keyword(Cursor word) const {
  if (word.is("exist")) return word.next().is(TokenKind::Variable) || word.next().is("unique");
  return !word.over_application().is(":=");
}

bool ModelDialect::can_resume(Cursor at) const {
  if (!at->starts_line) return false;
  if (at.is("dynamic")) return !at.next().is("local");
  return at.is_fixed({"import",    "export",     "signature", "definitions", "domain",
                      "abstract",  "enum",       "anydomain", "basic",       "static",
                      "derived",   "controlled", "monitored", "shared",      "out",
                      "function",  "macro",      "turbo",     "rule",        "main",
                      "invariant", "CTLSPEC",    "LTLSPEC",   "INVAR",       "JUSTICE",
                      "FAIRNESS",  "COMPASSION", "default",   "init",        "agent"});
}

void ModelDialect::explain(const Fault& fault, Diagnostic& diagnostic) const {
  const Cursor found = fault.found;
  if (explain_nusmv(fault, diagnostic)) return;
  if (found.is("*") && found.previous().is(TokenKind::DomainName)) {
    diagnostic.hint("a product of domains is written 'Prod(A, B)'");
  } else if (found.previous().is(TokenKind::RuleName) && fault.expects("[")) {
    diagnostic.hint("a call has brackets even without arguments, as in '" +
                    std::string(found.previous()->text) + "[]'");
  } else if (found.is("%")) {
    diagnostic.hint("the remainder is written 'mod'");
  } else if (found.is("in") && !fault.expects("a term")) {
    diagnostic.hint("membership is written 'contains(set, element)'");
  } else if (can_resume(found) && (fault.expects("a declaration") ||
                                   fault.expects("a definition") || fault.expects("init"))) {
    diagnostic.hint(
        "the order is: imports, 'signature:', 'definitions:', the main rule, the initial states");
  } else if (fault.found_starts_rule && fault.expects("a declaration")) {
    diagnostic.hint(
        "a function is declared 'static', 'derived', 'controlled', 'monitored', 'shared' or 'out'");
  } else if (found->is_word() && !found.is(TokenKind::Fixed)) {
    explain_spelling(fault, diagnostic);
  }
}

std::string_view ScenarioDialect::text_delimiters(const Tokens& prepared) const {
  if (prepared.empty()) return "";
  const std::string_view last = prepared.back().text;
  if (prepared.back().kind == TokenKind::Text) return "";
  if (prepared.size() <= 3) return last == "scenario" || last == "load" ? ";" : "";

  const Cursor before(prepared, prepared.size() - 2);
  const bool starts_command = before.is_any({";", "step", "end"}) || before.is(TokenKind::Text) ||
                              before.index() == 3 || prepared.back().starts_line;
  const bool takes_name = last == "begin" || last == "execblock" || last == "invariant";
  const bool is_qualifier = last == ":" && before.previous().is("execblock");
  return (starts_command && takes_name) || is_qualifier ? ":;" : "";
}

bool ScenarioDialect::can_resume(Cursor at) const {
  return (at->starts_line || at.previous().is(";")) &&
         at.is_any({"invariant", "set", "check", "exec", "step", "pick", "begin", "execblock"});
}

bool defines_domain(Cursor at) { return at.next().next().is("="); }

bool opens_quoted_rule(Cursor at) {
  if (!at.next().is("<") || at.next().next().is("<")) return false;
  // A bag of bags ends its first element before anything that only a rule can hold.
  for (at = at.next().next(); !at.at_end(); at = at.over()) {
    if (at.is(TokenKind::RuleName) || at.is_any({"skip", ":=", "do", "par", "seq"})) return true;
    if (at.is(">") && at.next().is_any({">", ","})) break;
  }
  return false;
}

bool names_rule(Cursor at) {
  const Cursor after = at.next();
  if (!after.is("(")) return !after.is("[");
  return after.next().is(TokenKind::DomainName) || is_domain_constructor(after.next());
}

}  // namespace asmc::syntax::asmetal
