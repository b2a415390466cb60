// AsmetaL's rules.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/asmetal/builder.h"

namespace asmc::syntax::asmetal {
namespace {

ast::CallRule* build_call(Builder& builder, auto& parsed, ast::Passing passing) {
  auto* call = builder.make<ast::CallRule>(parsed);
  call->name = builder.name(parsed.name);
  call->arguments = build_terms(builder, parsed.terms());
  call->passing = passing;
  return call;
}

const ast::Rule* build(Builder& builder, Parsed::SkipContext& parsed) {
  return builder.make<ast::SkipRule>(parsed);
}

const ast::Rule* build(Builder& builder, Parsed::UpdateOrRunContext& parsed) {
  const ast::Term* location = build_location(builder, parsed.location());
  if (parsed.value) {
    auto* update = builder.make<ast::UpdateRule>(parsed);
    update->location = location;
    update->value = build_term(builder, parsed.value);
    return update;
  }
  if (parsed.turboCall()) {
    ast::CallRule* call = build_call(builder, *parsed.turboCall(), ast::Passing::ByValue);
    call->span = builder.span(parsed);
    call->result = location;
    return call;
  }
  auto* call = builder.make<ast::ComputedCallRule>(parsed);
  call->callee = location;
  call->arguments = build_terms(builder, parsed.terms());
  return call;
}

const ast::Rule* build(Builder& builder, Parsed::CallTurboContext& parsed) {
  return build_call(builder, *parsed.turboCall(), ast::Passing::ByValue);
}

const ast::Rule* build(Builder& builder, Parsed::CallMacroContext& parsed) {
  return build_macro_call(builder, parsed.macroCall());
}

template <class Block>
const ast::Rule* build_block(Builder& builder, Parsed::BlockContext& parsed) {
  auto* block = builder.make<Block>(parsed);
  block->rules = build_each(builder, parsed.asmRule(), build_rule);
  if (block->rules.size() < 2) {
    builder.diagnostics
        .report(builder.span(parsed.start), diag::syntax::kBlockOfOne, builder.text(parsed.start))
        .hint("a single rule needs no block around it");
  }
  return block;
}

const ast::Rule* build(Builder& builder, Parsed::BlockContext& parsed) {
  return builder.text(parsed.start) == "par" ? build_block<ast::ParRule>(builder, parsed)
                                             : build_block<ast::SeqRule>(builder, parsed);
}

const ast::Rule* build(Builder& builder, Parsed::IfRuleContext& parsed) {
  auto* rule = builder.make<ast::ConditionalRule>(parsed);
  rule->guard = build_term(builder, parsed.term());
  rule->then_rule = build_rule(builder, parsed.thenRule);
  rule->else_rule = build_rule(builder, parsed.elseRule);
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::SwitchRuleContext& parsed) {
  auto* rule = builder.make<ast::CaseRule>(parsed);
  rule->subject = build_term(builder, parsed.term());
  for (Parsed::RuleCaseContext* branch : parsed.ruleCase()) {
    rule->cases.push_back(
        {build_term(builder, branch->term()), build_rule(builder, branch->asmRule())});
  }
  rule->otherwise = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::LetRuleContext& parsed) {
  auto* rule = builder.make<ast::LetRule>(parsed);
  rule->bindings = build_bindings(builder, parsed.bindings());
  rule->successive = true;
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::ForallContext& parsed) {
  auto* rule = builder.make<ast::ForallRule>(parsed);
  rule->binders = build_binders(builder, parsed.binders());
  rule->guard = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::ChooseContext& parsed) {
  auto* rule = builder.make<ast::ChooseRule>(parsed);
  rule->binders = build_binders(builder, parsed.binders());
  rule->guard = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.body);
  rule->if_none = build_rule(builder, parsed.ifNone);
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::ExtendContext& parsed) {
  auto* domain = builder.make<ast::NamedDomain>(parsed.name);
  domain->name = builder.name(parsed.name);
  auto* term = builder.make<ast::DomainTerm>(parsed.name);
  term->domain = domain;

  auto* rule = builder.make<ast::ExtendRule>(parsed);
  rule->domain = term;
  rule->variables = builder.names(parsed.variables);
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::WhileContext& parsed) {
  auto* rule = builder.make<ast::WhileRule>(parsed);
  rule->recursive = builder.text(parsed.start) == "whilerec";
  rule->guard = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::IterateContext& parsed) {
  auto* rule = builder.make<ast::IterateRule>(parsed);
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

ast::LocalFunction build_local_function(Builder& builder, Parsed::LocalFunctionContext* parsed) {
  const Parsed::FunctionSignatureContext& signature = *parsed->functionSignature();
  return {.name = builder.name(signature.name),
          .domain = signature.second ? build_domain(builder, signature.first) : nullptr,
          .codomain = build_domain(builder, signature.second ? signature.second : signature.first),
          .initial_rule = build_rule(builder, parsed->asmRule())};
}

const ast::Rule* build(Builder& builder, Parsed::LocalContext& parsed) {
  auto* rule = builder.make<ast::LocalRule>(parsed);
  rule->functions = build_each(builder, parsed.localFunction(), build_local_function);
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(Builder& builder, Parsed::TryContext& parsed) {
  auto* rule = builder.make<ast::TryRule>(parsed);
  rule->body = build_rule(builder, parsed.body);
  rule->locations = build_each(builder, parsed.location(), build_location);
  rule->handler = build_rule(builder, parsed.handler);
  return rule;
}

}  // namespace

const ast::Rule* build_rule(Builder& builder, Parsed::AsmRuleContext* parsed) {
  if (!parsed) return nullptr;
  return dispatch<Parsed::UpdateOrRunContext, Parsed::IfRuleContext, Parsed::BlockContext,
                  Parsed::CallMacroContext, Parsed::CallTurboContext, Parsed::SkipContext,
                  Parsed::SwitchRuleContext, Parsed::LetRuleContext, Parsed::ForallContext,
                  Parsed::ChooseContext, Parsed::ExtendContext, Parsed::WhileContext,
                  Parsed::IterateContext, Parsed::LocalContext, Parsed::TryContext>(
      *parsed, [&](auto& alternative) { return build(builder, alternative); });
}

const ast::Rule* build_macro_call(Builder& builder, Parsed::MacroCallContext* parsed) {
  return build_call(builder, *parsed, ast::Passing::ByName);
}

}  // namespace asmc::syntax::asmetal
