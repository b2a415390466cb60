#include "frontend/syntax/coreasm/lookahead.h"

namespace asmc::syntax::coreasm {
namespace {

bool is_literal(Cursor at) {
  return at.is(TokenKind::Number) || at.is(TokenKind::String) ||
         at.is_fixed({"true", "false", "undef", "self", "randomvalue"});
}

bool is_opening_bracket(Cursor at) { return at.is_fixed({"(", "[", "{", "<<"}); }

bool is_binary_operator(Cursor at) {
  return at.is_fixed({"^",      "*",         "/",     "div",      "%",           "+",   "-",
                      "subset", "intersect", "union", "diff",     "<",           "<=",  ">",
                      ">=",     "=",         "!=",    "memberof", "notmemberof", "and", "implies",
                      "or",     "xor",       "U",     "V"}) ||
         (at.is("as") && at.next().is(TokenKind::Name));
}

bool is_prefix(Cursor at) {
  return at.is_fixed({"-", "not", "@", "ruleelement", "G", "F", "X"}) ||
         (at.is("completed") && at.next().is(TokenKind::Name));
}

bool follows_operator(Cursor at) {
  const Cursor before = at.previous();
  return is_binary_operator(before) || is_prefix(before) || before.is_fixed({"if", "(", ","});
}

// Past the name, the parameters and the result type of a heading.
Cursor skip_head(Cursor at) {
  at = at.over_application();
  if (!at.is(":")) return at;
  return at.next().is("[") ? at.next().over() : at.next().over_application();
}

// A token that no term holds, unless a rule is nested in that term.
bool belongs_to_rule(Cursor at) {
  return at.is_fixed({":=",       "<-",         "skip",    "do",      "par",       "seq",
                      "seqblock", "case",       "choose",  "foreach", "iterate",   "while",
                      "local",    "extend",     "add",     "remove",  "shift",     "push",
                      "pop",      "enqueue",    "dequeue", "print",   "abstract",  "debuginfo",
                      "call",     "stepwise",   "suspend", "resume",  "terminate", "shutdown",
                      "activate", "deactivate", "make"});
}

}  // namespace

bool starts_term(Cursor at) {
  return at.is(TokenKind::Name) || is_literal(at) || is_opening_bracket(at) || is_prefix(at) ||
         at.is_fixed({"|", "if", "exists", "forall", "pick", "return", "let"});
}

bool starts_declaration(Cursor at) {
  const Cursor next = at.next();
  if (at.is("rule")) return !next.is("(");
  if (at.is("import")) return next.is(TokenKind::String);
  if (at.is("module"))
    return next.next().is_any({"with", "is"}) && !at.previous().is_any({":=", "="});
  if (at.is_any({"macro", "machine", "agent"}))
    return next.is(TokenKind::Name) && skip_head(next).is("=");
  if (at.is_any({"data", "product"})) return next.over_application().is("is");
  if (at.is("axiom")) return next.next().is(":");
  if (at.is_any({"justice", "compassion", "assume"})) {
    return at->starts_line && at->indent == 0 && starts_term(next) &&
           !at.over_application().is_any({":=", "<-"});
  }
  if (at.is("native")) return next.is_any({"function", "rule"});
  return at.is_fixed({"use", "init", "nosignature", "enum", "universe", "function", "derived",
                      "option", "include", "check", "property"});
}

Cursor skip_term(Cursor at) {
  int open_sizes = 0;
  int due_branches = 0;
  for (;; at = at.next()) {
    for (; is_prefix(at) || at.is_fixed({"|", "if"}); at = at.next()) {
      if (at.is("|")) ++open_sizes;
      if (at.is("if")) due_branches += 2;
    }
    if (!at.is(TokenKind::Name) && !is_literal(at) && !is_opening_bracket(at)) return at;
    const bool takes_arguments = at.is(TokenKind::Name) || at.is("(");
    if (at.next().is(".")) at = at.next().next();
    at = at.over();
    while (takes_arguments && at.is("(")) at = at.over();
    for (; open_sizes > 0 && at.is("|"); at = at.next()) --open_sizes;
    const bool is_branch = at.is_any({"then", "else"}) && due_branches-- > 0;
    if (!is_branch && !is_binary_operator(at)) return at;
  }
}

// A `let` is a term, unless it goes on as only a rule can, or as rules that `return` do.
bool is_rule_body(Cursor at) {
  bool has_let = false;
  int missing_branches = 0;
  for (; !at.at_end() && !starts_declaration(at); at = at.next()) {
    if (at.is_fixed({"return", "rule"})) return has_let && at.is("return") && !follows_operator(at);
    if (belongs_to_rule(at) || (has_let && at.is_fixed({"endif"}))) return true;
    if (at.is_fixed({"let"})) has_let = true;
    if (at.is_fixed({"then", "else"})) missing_branches += at.is("then") ? 1 : -1;
  }
  return has_let && missing_branches > 0;
}

// A rule that begins with a parenthesis has two groups, as in `(f)(1)`; the label of a case has
// one.
bool opens_type_arguments(Cursor at) {
  const Cursor name = at.previous();
  if (!name.previous().is("as")) return true;
  const bool touches = name->span.end == at->span.begin;
  const bool starts_line = at->starts_line;
  int groups = 0;
  for (; at.is("("); at = at.over()) ++groups;
  return groups % 2 == 1 && (touches || (!starts_line && !at.is(":")));
}

bool is_option_value(Cursor at) { return !at->starts_line || !starts_declaration(at); }

// A forgotten `endseq` must not quietly push rules out of the sequence. So the old `seq A B` ends
// before another rule only if the layout says so, and no `endseq` could be its own.
bool continues_seq(Cursor opener, Cursor at) {
  const Cursor last = at.previous();
  const bool was_inside = last->line == opener->line || last->indent > opener->indent;
  if (!was_inside || !at->starts_line || at->indent > opener->indent) return true;
  while (!at.at_end() && !starts_declaration(at) && !at.is("endseq")) at = at.next();
  return at.is("endseq");
}

bool opens_if_clause(Cursor at) {
  int open_ifs = 0;
  for (; !at.at_end() && !belongs_to_rule(at) && !starts_declaration(at); at = at.over()) {
    if (at.is("if")) ++open_ifs;
    if (at.is("then") && --open_ifs == 0) return false;
    if (at.is_fixed({"let"}) && !follows_operator(at)) break;
    if (at.is_fixed({"step"})) break;  // the next `then` is its own
  }
  return true;
}

bool opens_times_clause(Cursor at) {
  const Cursor after = skip_term(at);
  return after != at && after.is("times") && !after.next().is_any({":=", "<-"});
}

bool continues_pattern(Cursor at) {
  Cursor pattern = at.next();
  if (pattern.is("-") || (pattern.is("regex") && pattern.next().is(TokenKind::String)))
    pattern = pattern.next();
  if (!pattern.is(TokenKind::Name) && !is_literal(pattern) && !is_opening_bracket(pattern))
    return false;
  const Cursor after = pattern.is(TokenKind::Name) ? pattern.over_application() : pattern.over();
  return after.is_any({":", "->", "when"});
}

}  // namespace asmc::syntax::coreasm
