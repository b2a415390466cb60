// CoreASM's rules.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/coreasm/builder.h"

namespace asmc::syntax::coreasm {
namespace {

const ast::Rule* build(SpecBuilder& builder, Parsed::SkipContext& parsed) {
  return builder.make<ast::SkipRule>(parsed);
}

const ast::Rule* build(SpecBuilder& builder, Parsed::UpdateOrCallContext& parsed) {
  if (parsed.value) {
    auto* update = builder.make<ast::UpdateRule>(parsed);
    update->location = build_location(builder, parsed.first);
    update->value = build_term(builder, parsed.value);
    return update;
  }
  if (!parsed.callee) return build_call(builder, parsed.first);
  builder.require(Plugin::TurboASM, parsed.start, "'<-'");
  ast::Rule* call = build_call(builder, parsed.callee, build_location(builder, parsed.first));
  call->span = builder.span(parsed);
  return call;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::CallContext& parsed) {
  return build_call(builder, parsed.location());
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ParContext& parsed) {
  builder.require(Plugin::BlockRule, parsed.start, "a block");
  auto* rule = builder.make<ast::ParRule>(parsed);
  rule->rules = build_each(builder, parsed.asmRule(), build_rule);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::SeqContext& parsed) {
  builder.require(Plugin::TurboASM, parsed.start, "a sequential block");
  auto* rule = builder.make<ast::SeqRule>(parsed);
  rule->rules = build_each(builder, parsed.asmRule(), build_rule);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::IfRuleContext& parsed) {
  auto* rule = builder.make<ast::ConditionalRule>(parsed);
  rule->guard = build_term(builder, parsed.term());
  rule->then_rule = build_rule(builder, parsed.thenRule);
  rule->else_rule = build_rule(builder, parsed.elseRule);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::CaseContext& parsed) {
  auto* rule = builder.make<ast::CaseRule>(parsed);
  rule->subject = build_term(builder, parsed.term());
  for (Parsed::RuleCaseContext* branch : parsed.ruleCase()) {
    rule->cases.push_back(
        {build_term(builder, branch->term()), build_rule(builder, branch->asmRule())});
  }
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ForallContext& parsed) {
  Parsed::LoopContext& loop = *parsed.loop();
  auto* rule = builder.make<ast::ForallRule>(parsed);
  rule->sequential = builder.text(parsed.start) == "foreach";
  if (!rule->sequential) builder.require(Plugin::ForallRule, parsed.start, "'forall'");
  rule->binders = build_binders(builder, loop.binders());
  rule->guard = build_term(builder, loop.term());
  rule->body = build_rule(builder, loop.body);
  rule->if_none = build_rule(builder, loop.ifNone);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ChooseContext& parsed) {
  auto* rule = builder.make<ast::ChooseRule>(parsed);
  rule->binders = build_binders(builder, parsed.binders());
  rule->guard = build_term(builder, parsed.term());
  if (builder.text(parsed.strategy) == "first") rule->strategy = ast::ChoiceStrategy::First;
  rule->body = build_rule(builder, parsed.body);
  rule->if_none = build_rule(builder, parsed.ifNone);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::IterateContext& parsed) {
  auto* rule = builder.make<ast::IterateRule>(parsed);
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::WhileContext& parsed) {
  auto* rule = builder.make<ast::WhileRule>(parsed);
  rule->guard = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

// `build_value` gives null for a binding of the other kind.
template <class Let>
const ast::Rule* build_let(SpecBuilder& builder, Parsed::LetContext& parsed,
                           const auto& build_value) {
  auto* rule = builder.make<Let>(parsed);
  for (Parsed::BindingContext* binding : parsed.letHead()->bindings()->binding()) {
    if (const auto* value = build_value(*binding)) {
      const ast::Parameter variable = build_parameter(builder, binding->parameter());
      rule->bindings.push_back({variable.name, value, variable.domain});
    } else {
      builder.diagnostics.report(builder.span(*binding), diag::syntax::kMixedBindings)
          .hint("put one 'let' inside another");
    }
  }
  rule->successive = parsed.letHead()->successive != nullptr;
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::LetContext& parsed) {
  if (parsed.letHead()->bindings()->binding(0)->term()) {
    return build_let<ast::LetRule>(
        builder, parsed, [&](auto& binding) { return build_term(builder, binding.term()); });
  }
  return build_let<ast::LetResultRule>(builder, parsed, [&](auto& binding) {
    return binding.location() ? build_call(builder, binding.location()) : nullptr;
  });
}

const ast::Rule* build(SpecBuilder& builder, Parsed::LocalContext& parsed) {
  auto* rule = builder.make<ast::LocalRule>(parsed);
  for (Parsed::LocalFunctionContext* function : parsed.localFunction()) {
    rule->functions.push_back({.name = builder.name(function->name),
                               .initial_value = build_term(builder, function->term()),
                               .initial_rule = build_rule(builder, function->asmRule())});
  }
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ReturnRuleContext& parsed) {
  auto* rule = builder.make<ast::ReturnRule>(parsed);
  rule->value = build_term(builder, parsed.term());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ExtendContext& parsed) {
  auto* rule = builder.make<ast::ExtendRule>(parsed);
  rule->domain = build_term(builder, parsed.term());
  rule->variables = build_names(builder, parsed.names());
  rule->body = build_rule(builder, parsed.asmRule());
  return rule;
}

const ast::Rule* build_collection_rule(SpecBuilder& builder, const auto& parsed,
                                       ast::CollectionOperation operation) {
  auto* rule = builder.make<ast::CollectionRule>(parsed);
  rule->operation = operation;
  rule->item = build_term(builder, parsed.item);
  rule->collection = build_term(builder, parsed.whole);
  return rule;
}

template <class TreeRule>
const ast::Rule* build_child_rule(SpecBuilder& builder, const auto& parsed) {
  builder.require(Plugin::Tree, parsed.start, "'child'");
  auto* rule = builder.make<TreeRule>(parsed);
  rule->child = build_term(builder, parsed.child);
  rule->parent = build_term(builder, parsed.whole);
  rule->position = build_term(builder, parsed.position);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::AddContext& parsed) {
  return parsed.item ? build_collection_rule(builder, parsed, ast::CollectionOperation::Add)
                     : build_child_rule<ast::AddChildRule>(builder, parsed);
}

const ast::Rule* build(SpecBuilder& builder, Parsed::RemoveContext& parsed) {
  return parsed.item ? build_collection_rule(builder, parsed, ast::CollectionOperation::Remove)
                     : build_child_rule<ast::RemoveChildRule>(builder, parsed);
}

const ast::Rule* build(SpecBuilder& builder, Parsed::MoveContext& parsed) {
  using enum ast::CollectionOperation;
  const auto operation =
      builder.pick<ast::CollectionOperation>(parsed.kind, {{"push", Push},
                                                           {"enqueue", Enqueue},
                                                           {"pop", Pop},
                                                           {"dequeue", Dequeue},
                                                           {"left", ShiftLeft},
                                                           {"right", ShiftRight}});
  return build_collection_rule(builder, parsed, operation);
}

const ast::Rule* build(SpecBuilder& builder, Parsed::MakeTreeContext& parsed) {
  auto* rule = builder.make<ast::MakeTreeRule>(parsed);
  rule->value = build_term(builder, parsed.value);
  rule->location = build_term(builder, parsed.whole);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::PrintContext& parsed) {
  auto* rule = builder.make<ast::PrintRule>(parsed);
  rule->value = build_term(builder, parsed.value);
  rule->file = build_term(builder, parsed.sink);
  rule->append = parsed.kind && builder.text(parsed.kind) != "to";
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::AbstractContext& parsed) {
  auto* rule = builder.make<ast::AbstractRule>(parsed);
  rule->value = build_term(builder, parsed.term());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::DebugInfoContext& parsed) {
  auto* rule = builder.make<ast::DebugInfoRule>(parsed);
  rule->channel = builder.name(parsed.name);
  rule->value = build_term(builder, parsed.term());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::StepContext& parsed) {
  builder.require(Plugin::Step, parsed.start, "'step'");
  auto* rule = builder.make<ast::StepRule>(parsed);
  rule->parts = build_each(builder, parsed.asmRule(), build_rule);
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ControlAgentContext& parsed) {
  using enum ast::AgentControl;
  auto* rule = builder.make<ast::AgentControlRule>(parsed);
  rule->control = builder.pick<ast::AgentControl>(
      parsed.start,
      {{"suspend", Suspend}, {"resume", Resume}, {"terminate", Terminate}, {"shutdown", Shutdown}});
  rule->agent = build_term(builder, parsed.term());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::ActivateContext& parsed) {
  auto* rule = builder.make<ast::ActivationRule>(parsed);
  rule->activate = builder.text(parsed.start) == "activate";
  rule->location = build_location(builder, parsed.location());
  return rule;
}

const ast::Rule* build(SpecBuilder& builder, Parsed::RunModularContext& parsed) {
  return build_modular_rule(builder, *parsed.modularRule());
}

}  // namespace

const ast::Rule* build_rule(SpecBuilder& builder, Parsed::AsmRuleContext* parsed) {
  if (!parsed) return nullptr;
  builder.require_plugin_of(parsed->start);
  return dispatch<
      Parsed::UpdateOrCallContext, Parsed::ParContext, Parsed::SeqContext, Parsed::IfRuleContext,
      Parsed::PrintContext, Parsed::SkipContext, Parsed::CallContext, Parsed::CaseContext,
      Parsed::ForallContext, Parsed::ChooseContext, Parsed::IterateContext, Parsed::WhileContext,
      Parsed::LetContext, Parsed::LocalContext, Parsed::ReturnRuleContext, Parsed::ExtendContext,
      Parsed::AddContext, Parsed::RemoveContext, Parsed::MoveContext, Parsed::MakeTreeContext,
      Parsed::AbstractContext, Parsed::DebugInfoContext, Parsed::StepContext,
      Parsed::ControlAgentContext, Parsed::ActivateContext, Parsed::RunModularContext>(
      *parsed, [&](auto& alternative) { return build(builder, alternative); });
}

ast::Rule* build_call(SpecBuilder& builder, Parsed::LocationContext* parsed,
                      const ast::Term* result) {
  const ast::Term* callee = build_location(builder, parsed);
  if (const auto* named = ast::dyn_cast<ast::ApplyTerm>(callee)) {
    auto* call = builder.make<ast::CallRule>(*parsed);
    call->name = named->name;
    call->arguments = named->arguments;
    call->result = result;
    return call;
  }
  auto* call = builder.make<ast::ComputedCallRule>(*parsed);
  call->result = result;
  if (const auto* computed = ast::dyn_cast<ast::ComputedApplyTerm>(callee)) {
    call->callee = computed->function;
    call->arguments = computed->arguments;
  } else {
    const auto* owned = ast::dyn_cast<ast::PrivateTerm>(callee);
    builder.diagnostics.report(callee->span, diag::syntax::kNotACall,
                               owned ? owned->module.text + "." + owned->name.text : "eval");
  }
  return call;
}

}  // namespace asmc::syntax::coreasm
