// AsmetaL's declarations and definitions, and the file as a whole.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/asmetal/builder.h"
#include "frontend/syntax/literals.h"

namespace asmc::syntax::asmetal {
namespace {

ast::Names build_names(Builder& builder, const Parsed::ExportedNamesContext* parsed) {
  return parsed ? builder.names(parsed->names) : ast::Names();
}

const ast::Decl* build_import(Builder& builder, Parsed::ImportClauseContext& parsed) {
  auto* decl = builder.make<ast::ImportDecl>(parsed);
  decl->path = path_of(builder.token(parsed.path));
  decl->names = build_names(builder, parsed.exportedNames());
  return decl;
}

const ast::Decl* build_export(Builder& builder, Parsed::ExportClauseContext& parsed) {
  auto* decl = builder.make<ast::ExportDecl>(parsed);
  decl->names = build_names(builder, parsed.exportedNames());
  return decl;
}

// ---- The signature

ast::DomainDecl* declare_domain(Builder& builder, const auto& parsed,
                                ast::DomainClass domain_class) {
  auto* decl = builder.make<ast::DomainDecl>(parsed);
  decl->domain_class = domain_class;
  decl->name = builder.name(parsed.name);
  return decl;
}

ast::Decl* declare_function(Builder& builder, auto& parsed) {
  using enum ast::FunctionClass;
  const Parsed::FunctionSignatureContext& signature = *parsed.functionSignature();
  auto* decl = builder.make<ast::FunctionDecl>(parsed);
  decl->function_class = builder.pick<ast::FunctionClass>(parsed.kind, {{"controlled", Controlled},
                                                                        {"monitored", Monitored},
                                                                        {"shared", Shared},
                                                                        {"out", Out},
                                                                        {"static", Static},
                                                                        {"derived", Derived}});
  decl->name = builder.name(signature.name);
  if (signature.second) decl->domains = {build_domain(builder, signature.first)};
  decl->codomain = build_domain(builder, signature.second ? signature.second : signature.first);
  return decl;
}

ast::Decl* build(Builder& builder, Parsed::ConcreteDomainContext& parsed) {
  ast::DomainDecl* decl = declare_domain(builder, parsed, ast::DomainClass::Concrete);
  decl->parent = build_domain(builder, parsed.domain());
  return decl;
}

ast::Decl* build(Builder& builder, Parsed::AbstractDomainContext& parsed) {
  return declare_domain(builder, parsed, ast::DomainClass::Abstract);
}

ast::Decl* build(Builder& builder, Parsed::DynamicFunctionContext& parsed) {
  return declare_function(builder, parsed);
}

const ast::Decl* build(Builder& builder, Parsed::MaybeDynamicContext& parsed) {
  ast::Decl* decl = dispatch<Parsed::DynamicFunctionContext, Parsed::ConcreteDomainContext,
                             Parsed::AbstractDomainContext>(
      *parsed.dynamicDeclaration(), [&](auto& alternative) { return build(builder, alternative); });
  decl->span = builder.span(parsed);
  if (auto* domain = ast::dyn_cast<ast::DomainDecl>(decl))
    domain->dynamic = parsed.dynamic != nullptr;
  return decl;
}

const ast::Decl* build(Builder& builder, Parsed::DefinedFunctionContext& parsed) {
  return declare_function(builder, parsed);
}

const ast::Decl* build(Builder& builder, Parsed::EnumDomainContext& parsed) {
  ast::DomainDecl* decl = declare_domain(builder, parsed, ast::DomainClass::Enum);
  decl->members = builder.names(parsed.members);
  return decl;
}

const ast::Decl* build(Builder& builder, Parsed::LibraryDomainContext& parsed) {
  return declare_domain(builder, parsed,
                        parsed.basic ? ast::DomainClass::Basic : ast::DomainClass::Any);
}

const ast::Decl* build(Builder& builder, Parsed::UnnamedDomainContext& parsed) {
  auto* decl = builder.make<ast::DomainDecl>(parsed);
  decl->domain_class = ast::DomainClass::Structured;
  decl->parent = build_structure(builder, parsed.structure());
  return decl;
}

const ast::Decl* build_declaration(Builder& builder, Parsed::DeclarationContext& parsed) {
  return dispatch<Parsed::MaybeDynamicContext, Parsed::DefinedFunctionContext,
                  Parsed::EnumDomainContext, Parsed::LibraryDomainContext,
                  Parsed::UnnamedDomainContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

// ---- Definitions

ast::Parameters build_parameters(Builder& builder, Parsed::ParametersContext* parsed) {
  if (!parsed) return {};
  return build_each(builder, parsed->parameter(),
                    [](Builder& inner, Parsed::ParameterContext* parameter) {
                      return ast::Parameter{inner.name(parameter->name),
                                            build_domain(inner, parameter->domain())};
                    });
}

const ast::Decl* define_domain(Builder& builder, Parsed::DomainDefinitionContext& parsed) {
  auto* decl = builder.make<ast::DomainDefinition>(parsed);
  decl->name = builder.name(parsed.name);
  decl->value = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* define_function(Builder& builder, Parsed::FunctionDefinitionContext& parsed) {
  auto* decl = builder.make<ast::FunctionDefinition>(parsed);
  decl->name = builder.name(parsed.name);
  decl->parameters = build_parameters(builder, parsed.parameters());
  decl->body = build_term(builder, parsed.term());
  return decl;
}

ast::RuleDecl* define_rule(Builder& builder, auto& parsed, ast::RuleClass rule_class) {
  auto* decl = builder.make<ast::RuleDecl>(parsed);
  decl->rule_class = rule_class;
  decl->name = builder.name(parsed.name);
  decl->parameters = build_parameters(builder, parsed.parameters());
  decl->body = build_rule(builder, parsed.asmRule());
  return decl;
}

const ast::Decl* define_invariant(Builder& builder, auto& parsed) {
  auto* decl = builder.make<ast::InvariantDecl>(parsed);
  decl->name = builder.name(parsed.name);
  if (Parsed::TargetsContext* targets = parsed.targets()) {
    for (Parsed::TargetContext* target : targets->target()) {
      decl->targets.push_back(
          {builder.name(target->name), build_domain(builder, target->domain())});
    }
  }
  decl->condition = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* build(Builder& builder, Parsed::DefineDomainContext& parsed) {
  return define_domain(builder, *parsed.domainDefinition());
}

const ast::Decl* build(Builder& builder, Parsed::DefineFunctionContext& parsed) {
  return define_function(builder, *parsed.functionDefinition());
}

const ast::Decl* build(Builder& builder, Parsed::DefineMacroContext& parsed) {
  return define_rule(builder, *parsed.macroRule(), ast::RuleClass::Macro);
}

const ast::Decl* build(Builder& builder, Parsed::DefineTurboContext& parsed) {
  ast::RuleDecl* decl = define_rule(builder, parsed, ast::RuleClass::Turbo);
  decl->result_domain = build_domain(builder, parsed.domain());
  return decl;
}

const ast::Decl* build(Builder& builder, Parsed::InvariantContext& parsed) {
  return define_invariant(builder, parsed);
}

const ast::Decl* build(Builder& builder, Parsed::AxiomContext& parsed) {
  return define_invariant(builder, parsed);
}

const ast::Decl* build(Builder& builder, Parsed::PropertyContext& parsed) {
  using enum ast::PropertyClass;
  auto* decl = builder.make<ast::PropertyDecl>(parsed);
  decl->property_class = builder.pick<ast::PropertyClass>(parsed.kind, {{"CTLSPEC", Ctl},
                                                                        {"ctlspec", Ctl},
                                                                        {"LTLSPEC", Ltl},
                                                                        {"ltlspec", Ltl},
                                                                        {"INVAR", Invar},
                                                                        {"invar", Invar},
                                                                        {"JUSTICE", Justice},
                                                                        {"justice", Justice},
                                                                        {"FAIRNESS", Fairness},
                                                                        {"fairness", Fairness}});
  decl->name = builder.name(parsed.name);
  decl->formula = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* build(Builder& builder, Parsed::CompassionContext& parsed) {
  auto* decl = builder.make<ast::PropertyDecl>(parsed);
  decl->property_class = ast::PropertyClass::Compassion;
  decl->formula = build_term(builder, parsed.premise);
  decl->response = build_term(builder, parsed.response);
  return decl;
}

const ast::Decl* build_definition(Builder& builder, Parsed::DefinitionContext& parsed) {
  return dispatch<Parsed::DefineMacroContext, Parsed::DefineFunctionContext,
                  Parsed::DefineDomainContext, Parsed::DefineTurboContext, Parsed::InvariantContext,
                  Parsed::AxiomContext, Parsed::PropertyContext, Parsed::CompassionContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

// ---- Initial states

const ast::Decl* build_initialization(Builder& builder, Parsed::InitializationContext* parsed) {
  if (auto* domain = parsed->domainDefinition()) return define_domain(builder, *domain);
  if (auto* function = parsed->functionDefinition()) return define_function(builder, *function);
  auto* decl = builder.make<ast::AgentProgramDecl>(*parsed);
  decl->domain = builder.name(parsed->agentProgram()->name);
  decl->program = build_macro_call(builder, parsed->agentProgram()->macroCall());
  return decl;
}

void add_initial_states(Builder& builder, Parsed::FileContext& parsed, ast::Decls& decls) {
  const antlr4::Token* first_default = nullptr;
  for (Parsed::InitialStateContext* state : parsed.initialState()) {
    auto* decl = builder.make<ast::InitialStateDecl>(*state);
    decl->name = builder.name(state->name);
    decl->is_default = state->isDefault != nullptr;
    decl->definitions = build_each(builder, state->initialization(), build_initialization);
    decls.push_back(decl);

    if (decl->is_default && first_default) {
      builder.diagnostics.report(builder.span(state->isDefault), diag::syntax::kSecondDefaultState)
          .note(builder.span(first_default), "the first one is here");
    }
    if (!first_default) first_default = state->isDefault;
  }
}

}  // namespace

void build_unit(Builder& builder, Parsed::FileContext& parsed, ast::Unit& unit) {
  unit.name = builder.name(parsed.name);
  unit.is_module = builder.text(parsed.kind) == "module";
  unit.asynchronous = parsed.asynchronous != nullptr;

  ast::Decls& decls = unit.decls;
  for (auto* clause : parsed.importClause()) decls.push_back(build_import(builder, *clause));
  if (auto* clause = parsed.exportClause()) decls.push_back(build_export(builder, *clause));
  for (auto* entry : parsed.declaration()) decls.push_back(build_declaration(builder, *entry));
  for (auto* entry : parsed.definition()) decls.push_back(build_definition(builder, *entry));
  if (auto* main = parsed.mainRule()) {
    ast::RuleDecl* decl = define_rule(builder, *main->macroRule(), ast::RuleClass::Main);
    decl->span = builder.span(*main);
    decls.push_back(decl);
  }
  add_initial_states(builder, parsed, decls);
}

}  // namespace asmc::syntax::asmetal
