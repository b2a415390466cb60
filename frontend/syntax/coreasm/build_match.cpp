// `match` and its patterns.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/coreasm/builder.h"
#include "frontend/syntax/literals.h"

namespace asmc::syntax::coreasm {
namespace {

ast::Patterns build_patterns(SpecBuilder& builder, Parsed::PatternsContext* parsed);

const ast::Pattern* build(SpecBuilder& builder, Parsed::MatchValueContext& parsed) {
  auto* pattern = builder.make<ast::ValuePattern>(parsed);
  pattern->value = parsed.literal() ? build_constant(builder, parsed.literal())
                                    : build_term(builder, parsed.term());
  if (parsed.minus) {
    auto* negated = builder.make<ast::UnaryTerm>(parsed);
    negated->op = ast::UnaryOperator::Minus;
    negated->operand = pattern->value;
    pattern->value = negated;
  }
  return pattern;
}

const ast::Pattern* build(SpecBuilder& builder, Parsed::MatchRegexContext& parsed) {
  auto* pattern = builder.make<ast::RegexPattern>(parsed);
  pattern->expression = decode_coreasm_string(builder.token(parsed.expression));
  return pattern;
}

const ast::Pattern* build(SpecBuilder& builder, Parsed::MatchNameContext& parsed) {
  if (parsed.open) {
    auto* pattern = builder.make<ast::ConstructorPattern>(parsed);
    pattern->tag = builder.name(parsed.name);
    pattern->fields = build_patterns(builder, parsed.patterns());
    return pattern;
  }
  if (builder.text(parsed.name) == "_") return builder.make<ast::WildcardPattern>(parsed);
  auto* pattern = builder.make<ast::NamePattern>(parsed);
  pattern->name = builder.name(parsed.name);
  return pattern;
}

const ast::Pattern* build(SpecBuilder& builder, Parsed::MatchListContext& parsed) {
  auto* pattern = builder.make<ast::ListPattern>(parsed);
  pattern->elements = build_patterns(builder, parsed.patterns());
  return pattern;
}

const ast::Pattern* build(SpecBuilder& builder, Parsed::MatchSetContext& parsed) {
  auto* pattern = builder.make<ast::SetPattern>(parsed);
  pattern->elements = build_patterns(builder, parsed.patterns());
  return pattern;
}

const ast::Pattern* build_simple_pattern(SpecBuilder& builder,
                                         Parsed::SimplePatternContext* parsed) {
  return dispatch<Parsed::MatchNameContext, Parsed::MatchValueContext, Parsed::MatchListContext,
                  Parsed::MatchSetContext, Parsed::MatchRegexContext>(
      *parsed, [&](auto& alternative) { return build(builder, alternative); });
}

// `p : q : r` groups to the right.
const ast::Pattern* build_pattern(SpecBuilder& builder, const auto* parsed) {
  ast::Patterns parts = build_each(builder, parsed->parts, build_simple_pattern);
  const ast::Pattern* tail = parts.back();
  for (parts.pop_back(); !parts.empty(); parts.pop_back()) {
    auto* cons = builder.arena.make<ast::ConsPattern>(parts.back()->span.to(tail->span));
    cons->head = parts.back();
    cons->tail = tail;
    tail = cons;
  }
  return tail;
}

ast::Patterns build_patterns(SpecBuilder& builder, Parsed::PatternsContext* parsed) {
  if (!parsed) return {};
  return build_each(builder, parsed->pattern(), build_pattern<Parsed::PatternContext>);
}

void add_arm(SpecBuilder& builder, Parsed::ArmContext& arm, const auto* body, auto& match) {
  if (match.otherwise)
    builder.diagnostics.report(builder.span(arm), diag::syntax::kArmAfterOtherwise);
  if (arm.parts.empty()) {
    match.otherwise = body;
  } else {
    match.arms.push_back({build_pattern(builder, &arm), build_term(builder, arm.term()), body});
  }
}

}  // namespace

const ast::Term* build_match(SpecBuilder& builder, Parsed::MatchTermContext& parsed) {
  auto* match = builder.make<ast::MatchTerm>(parsed);
  match->subject = build_term(builder, parsed.term());
  for (Parsed::TermArmContext* arm : parsed.termArm()) {
    add_arm(builder, *arm->arm(), build_term(builder, arm->term()), *match);
  }
  return match;
}

const ast::Rule* build_match(SpecBuilder& builder, Parsed::MatchRuleContext& parsed) {
  auto* match = builder.make<ast::MatchRule>(parsed);
  match->first_only = parsed.first != nullptr;
  match->subject = build_term(builder, parsed.term());
  for (Parsed::RuleArmContext* arm : parsed.ruleArm()) {
    add_arm(builder, *arm->arm(), build_rule(builder, arm->asmRule()), *match);
  }
  return match;
}

}  // namespace asmc::syntax::coreasm
