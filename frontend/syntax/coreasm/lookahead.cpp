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

// A token that no term holds, unless a rule is nested in that term.
bool belongs_to_rule(Cursor at) {
  return at.is_fixed({":=",        "<-",       "skip",       "do",      "par",     "seq",
                      "seqblock",  "case",     "choose",     "foreach", "iterate", "while",
                      "let",       "local",    "extend",     "add",     "remove",  "shift",
                      "push",      "pop",      "enqueue",    "dequeue", "print",   "abstract",
                      "debuginfo", "call",     "stepwise",   "suspend", "resume",  "terminate",
                      "shutdown",  "activate", "deactivate", "make"});
}

}  // namespace

bool starts_term(Cursor at) {
  return at.is(TokenKind::Name) || is_literal(at) || is_opening_bracket(at) || is_prefix(at) ||
         at.is_fixed({"|", "if", "exists", "forall", "pick", "return"});
}

bool starts_declaration(Cursor at) {
  const Cursor next = at.next();
  if (at.is("rule")) return !next.is("(");
  if (at.is("import")) return next.is(TokenKind::String);
  if (at.is("module"))
    return next.next().is_any({"with", "is"}) && !at.previous().is_any({":=", "="});
  if (at.is_any({"macro", "machine", "agent"}))
    return next.is(TokenKind::Name) && next.over_application().is("=");
  if (at.is_any({"data", "product"})) return next.next().is("is");
  if (at.is("axiom")) return next.next().is(":");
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
    at = at.over();
    while (takes_arguments && at.is("(")) at = at.over();
    for (; open_sizes > 0 && at.is("|"); at = at.next()) --open_sizes;
    const bool is_branch = at.is_any({"then", "else"}) && due_branches-- > 0;
    if (!is_branch && !is_binary_operator(at)) return at;
  }
}

bool is_rule_body(Cursor at) {
  for (; !at.at_end() && !starts_declaration(at); at = at.next()) {
    if (at.is_fixed({"return", "rule"})) return false;
    if (belongs_to_rule(at)) return true;
  }
  return false;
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
