// The terms and rules of the modular extensions, except `match`.
#include "frontend/syntax/coreasm/builder.h"

namespace asmc::syntax::coreasm {
namespace {

ast::Request build_request(SpecBuilder& builder, Parsed::RequestContext& parsed) {
  return {build_term(builder, parsed.term()), builder.name(parsed.name),
          build_arguments(builder, parsed.arguments())};
}

ast::Terms build_outputs(SpecBuilder& builder, Parsed::OutputsContext* parsed) {
  return parsed ? build_each(builder, parsed->location(), build_location) : ast::Terms();
}

// ---- Terms

const ast::Term* build(SpecBuilder& builder, Parsed::MakeModuleContext& parsed) {
  return build_module(builder, *parsed.moduleTerm());
}

const ast::Term* build(SpecBuilder& builder, Parsed::FetchContext& parsed) {
  auto* term = builder.make<ast::FetchTerm>(parsed);
  term->source = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::SendLaterContext& parsed) {
  auto* term = builder.make<ast::RequestTerm>(parsed);
  term->request = build_request(builder, *parsed.request());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::EvalContext& parsed) {
  return build_eval(builder, *parsed.evalTerm());
}

const ast::Term* build(SpecBuilder& builder, Parsed::MatchTermContext& parsed) {
  return build_match(builder, parsed);
}

const ast::Term* build(SpecBuilder& builder, Parsed::RuleValueContext& parsed) {
  auto* term = builder.make<ast::RuleTerm>(parsed);
  term->parameters = build_parameters(builder, parsed.parameters());
  term->body = build_rule(builder, parsed.asmRule());
  return term;
}

// ---- Rules

ast::BlockCondition build_condition(SpecBuilder& builder, Parsed::ConditionContext* parsed) {
  using enum ast::BlockTest;
  if (!parsed) return {};
  const ast::BlockTest test = parsed->term()                              ? Term
                              : builder.text(parsed->start) == "fixpoint" ? Fixpoint
                                                                          : NoUpdates;
  return {test, build_term(builder, parsed->term()), builder.span(*parsed)};
}

const ast::Rule* build(SpecBuilder& builder, Parsed::DoBlockContext& parsed) {
  using enum ast::Repeat;
  using enum ast::BlockMode;
  using enum ast::Selection;
  auto* rule = builder.make<ast::DoBlockRule>(parsed);
  rule->repeat = builder.pick<ast::Repeat>(parsed.repeat, {{"always", Always},
                                                           {"if", If},
                                                           {"while", While},
                                                           {"until", Until},
                                                           {"times", Times},
                                                           {"once", Once},
                                                           {"forever", Forever}});
  rule->condition = build_condition(builder, parsed.test);
  rule->count = build_term(builder, parsed.count);
  rule->mode = builder.pick<ast::BlockMode>(
      parsed.order,
      {{"", Unwritten}, {"parallel", Parallel}, {"sequence", Sequence}, {"stepwise", Stepwise}});
  rule->selection =
      builder.pick<ast::Selection>(parsed.selection, {{"all", All}, {"one", One}, {"any", Any}});
  rule->rules = build_each(builder, parsed.asmRule(), build_rule);
  rule->reset = build_condition(builder, parsed.resetOn);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::SendContext& parsed) {
  auto* rule = builder.make<ast::RequestRule>(parsed);
  rule->request = build_request(builder, *parsed.request());
  rule->into = build_outputs(builder, parsed.outputs());
  rule->when_done = build_rule(builder, parsed.asmRule());
  rule->drops_answer = parsed.later && !rule->when_done;
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::AnswerContext& parsed) {
  auto* rule = builder.make<ast::AnswerRule>(parsed);
  rule->request = build_term(builder, parsed.term());
  rule->into = build_outputs(builder, parsed.outputs());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::WaitContext& parsed) {
  auto* rule = builder.make<ast::WaitRule>(parsed);
  rule->request = build_term(builder, parsed.term());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::AcceptContext& parsed) {
  auto* rule = builder.make<ast::AcceptRule>(parsed);
  rule->entry = builder.name(parsed.entryHead()->name);
  rule->parameters = build_parameters(builder, parsed.entryHead()->parameters());
  rule->guard = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::AmbientContext& parsed) {
  using enum ast::AmbientChange;
  auto* rule = builder.make<ast::AmbientRule>(parsed);
  rule->change = builder.pick<ast::AmbientChange>(
      parsed.change, {{"set", Set}, {"push", Push}, {"insert", Insert}});
  rule->value = build_term(builder, parsed.term());
  rule->functions = build_names(builder, parsed.names());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::MatchRuleContext& parsed) {
  return build_match(builder, parsed);
}

const ast::Rule* build(SpecBuilder& builder, Parsed::RunContext& parsed) {
  auto* rule = builder.make<ast::IterateRule>(parsed);
  rule->body = build_call(builder, parsed.location());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::TryContext& parsed) {
  auto* rule = builder.make<ast::TryRule>(parsed);
  rule->body = build_rule(builder, parsed.body);
  rule->locations = build_each(builder, parsed.location(), build_location);
  rule->handler = build_rule(builder, parsed.handler);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::SyncContext& parsed) {
  auto* rule = builder.make<ast::SyncRule>(parsed);
  rule->location = build_location(builder, parsed.location());
  rule->rules = build_each(builder, parsed.asmRule(), build_rule);
  return rule;
}

}  // namespace

const ast::Term* build_modular_term(SpecBuilder& builder, Parsed::ModularTermContext& parsed) {
  return dispatch<Parsed::MakeModuleContext, Parsed::FetchContext, Parsed::SendLaterContext,
                  Parsed::EvalContext, Parsed::MatchTermContext, Parsed::RuleValueContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

const ast::Rule* build_modular_rule(SpecBuilder& builder, Parsed::ModularRuleContext& parsed) {
  return dispatch<Parsed::DoBlockContext, Parsed::SendContext, Parsed::AnswerContext,
                  Parsed::WaitContext, Parsed::AcceptContext, Parsed::AmbientContext,
                  Parsed::MatchRuleContext, Parsed::RunContext, Parsed::TryContext,
                  Parsed::SyncContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

const ast::ModuleTerm* build_module(SpecBuilder& builder, Parsed::ModuleTermContext& parsed) {
  auto* term = builder.make<ast::ModuleTerm>(parsed);
  term->name = builder.name(parsed.name);
  for (Parsed::EntryContext* entry : parsed.entry()) {
    term->entries.push_back({builder.name(entry->entryHead()->name),
                             build_parameters(builder, entry->entryHead()->parameters()),
                             build_parameters(builder, entry->parameters())});
  }
  term->body = build_rule(builder, parsed.asmRule());
  return term;
}

const ast::Term* build_eval(SpecBuilder& builder, Parsed::EvalTermContext& parsed) {
  auto* term = builder.make<ast::EvalTerm>(parsed);
  term->name = builder.name(parsed.name);
  term->arguments = build_arguments(builder, parsed.arguments());
  if (parsed.global) term->ambient = ast::EvalAmbient::Global;
  if (parsed.canonical) term->ambient = ast::EvalAmbient::Canonical;
  term->ambient_values = build_terms(builder, parsed.terms());
  return term;
}

}  // namespace asmc::syntax::coreasm
