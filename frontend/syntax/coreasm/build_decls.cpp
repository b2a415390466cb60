// CoreASM's declarations, and the file as a whole.
#include "frontend/syntax/coreasm/builder.h"
#include "frontend/syntax/literals.h"

namespace asmc::syntax::coreasm {
namespace {

ast::FunctionDecl* declare_function(SpecBuilder& builder, auto& parsed,
                                    ast::FunctionClass function_class) {
  const Parsed::SignatureContext& signature = *parsed.signature();
  auto* decl = builder.make<ast::FunctionDecl>(parsed);
  decl->function_class = function_class;
  decl->name = builder.name(signature.name);
  decl->domains = build_each(builder, signature.sources, build_domain);
  decl->codomain = build_domain(builder, signature.codomain);
  return decl;
}

ast::DomainDecl* declare_domain(SpecBuilder& builder, auto& parsed, ast::DomainClass domain_class) {
  auto* decl = builder.make<ast::DomainDecl>(parsed);
  decl->domain_class = domain_class;
  decl->dynamic = domain_class == ast::DomainClass::Abstract;
  decl->name = builder.name(parsed.name);
  decl->members = build_names(builder, parsed.names());
  return decl;
}

ast::Name build_label(SpecBuilder& builder, const Parsed::LabelContext* parsed) {
  return parsed ? builder.name(parsed->name) : ast::Name();
}

// ---- The kernel and its plugins

const ast::Decl* build(SpecBuilder& builder, Parsed::UseContext& parsed) {
  auto* decl = builder.make<ast::UseDecl>(parsed);
  decl->plugin = builder.name(parsed.name);
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::InitContext& parsed) {
  auto* decl = builder.make<ast::InitRuleDecl>(parsed);
  decl->rule = builder.name(parsed.name);
  return decl;
}

const ast::Decl* build(SpecBuilder& /*builder*/, Parsed::MarkerContext& /*parsed*/) {
  return nullptr;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::DefineRuleContext& parsed) {
  auto* decl = builder.make<ast::RuleDecl>(parsed);
  if (builder.text(parsed.kind) == "machine") decl->rule_class = ast::RuleClass::Machine;
  decl->name = builder.name(parsed.head()->name);
  decl->parameters = build_parameters(builder, parsed.head()->parameters());
  decl->result_domain = build_domain(builder, parsed.head()->domain());
  decl->body = build_rule(builder, parsed.asmRule());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::EnumContext& parsed) {
  return declare_domain(builder, parsed, ast::DomainClass::Enum);
}

const ast::Decl* build(SpecBuilder& builder, Parsed::UniverseContext& parsed) {
  return declare_domain(builder, parsed, ast::DomainClass::Abstract);
}

const ast::Decl* build(SpecBuilder& builder, Parsed::DerivedContext& parsed) {
  auto* decl = builder.make<ast::FunctionDefinition>(parsed);
  decl->name = builder.name(parsed.head()->name);
  decl->parameters = build_parameters(builder, parsed.head()->parameters());
  decl->result_domain = build_domain(builder, parsed.head()->domain());
  decl->body = build_term(builder, parsed.term());
  decl->rule_body = build_rule(builder, parsed.asmRule());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::FunctionContext& parsed) {
  using enum ast::FunctionClass;
  const auto function_class =
      builder.pick<ast::FunctionClass>(parsed.kind, {{"controlled", Controlled},
                                                     {"static", Static},
                                                     {"monitored", Monitored},
                                                     {"shared", Shared},
                                                     {"out", Out}});
  ast::FunctionDecl* decl = declare_function(builder, parsed, function_class);
  decl->initially = build_term(builder, parsed.initially);
  decl->initialized_by = build_term(builder, parsed.initializer);
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::OptionContext& parsed) {
  auto* decl = builder.make<ast::OptionDecl>(parsed);
  decl->name.span = builder.span(parsed.parts.front()).to(builder.span(parsed.parts.back()));
  for (const antlr4::Token* part : parsed.parts) {
    if (!decl->name.empty()) decl->name.text += '.';
    decl->name.text += builder.text(part);
  }
  decl->value = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::IncludeContext& parsed) {
  auto* decl = builder.make<ast::ImportDecl>(parsed);
  decl->path = path_of(builder.token(parsed.path));
  decl->is_include = true;
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::PropertyContext& parsed) {
  auto* decl = builder.make<ast::PropertyDecl>(parsed);
  if (parsed.checked) decl->property_class = ast::PropertyClass::CheckedProperty;
  decl->name = build_label(builder, parsed.label());
  decl->formula = build_term(builder, parsed.term());
  return decl;
}

// ---- The modular extensions

std::vector<ast::Field> build_fields(SpecBuilder& builder, Parsed::FieldsContext* parsed) {
  if (!parsed) return {};
  return build_each(builder, parsed->field(), [](SpecBuilder& inner, Parsed::FieldContext* field) {
    return ast::Field{build_label(inner, field->label()), build_domain(inner, field->domain())};
  });
}

const ast::Decl* build(SpecBuilder& builder, Parsed::DefineModuleContext& parsed) {
  auto* decl = builder.make<ast::ModuleDecl>(parsed);
  decl->module = build_module(builder, *parsed.moduleTerm());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::ProductContext& parsed) {
  auto* decl = builder.make<ast::ProductDecl>(parsed);
  decl->name = builder.name(parsed.name);
  decl->type_parameters = build_names(builder, parsed.names());
  decl->fields = build_fields(builder, parsed.fields());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::DataContext& parsed) {
  auto* decl = builder.make<ast::DataDecl>(parsed);
  decl->name = builder.name(parsed.name);
  decl->type_parameters = build_names(builder, parsed.names());
  for (Parsed::VariantContext* variant : parsed.variant()) {
    decl->variants.push_back(
        {builder.name(variant->name), build_fields(builder, variant->fields())});
  }
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::AgentContext& parsed) {
  auto* decl = builder.make<ast::AgentDecl>(parsed);
  decl->name = builder.name(parsed.name);
  decl->program = build_rule(builder, parsed.asmRule());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::MainContext& parsed) {
  auto* decl = builder.make<ast::MainRuleDecl>(parsed);
  decl->rule = builder.name(parsed.name);
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::NativeContext& parsed) {
  if (parsed.signature()) return declare_function(builder, parsed, ast::FunctionClass::Native);
  auto* decl = builder.make<ast::RuleDecl>(parsed);
  decl->rule_class = ast::RuleClass::Native;
  decl->name = builder.name(parsed.name);
  decl->parameters = build_parameters(builder, parsed.parameters());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::ImportContext& parsed) {
  auto* decl = builder.make<ast::ImportDecl>(parsed);
  decl->path = path_of(builder.token(parsed.path));
  decl->names = build_names(builder, parsed.names());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::ExportContext& parsed) {
  auto* decl = builder.make<ast::ExportDecl>(parsed);
  decl->names = build_names(builder, parsed.names());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::AxiomContext& parsed) {
  auto* decl = builder.make<ast::InvariantDecl>(parsed);
  decl->name = builder.name(parsed.name);
  decl->condition = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::AssumptionContext& parsed) {
  using enum ast::PropertyClass;
  auto* decl = builder.make<ast::PropertyDecl>(parsed);
  decl->property_class =
      builder.pick<ast::PropertyClass>(parsed.kind, {{"justice", Justice}, {"assume", Invar}});
  decl->name = build_label(builder, parsed.label());
  decl->formula = build_term(builder, parsed.term());
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::CompassionContext& parsed) {
  auto* decl = builder.make<ast::PropertyDecl>(parsed);
  decl->property_class = ast::PropertyClass::Compassion;
  decl->name = build_label(builder, parsed.label());
  decl->formula = build_term(builder, parsed.premise);
  decl->response = build_term(builder, parsed.response);
  return decl;
}

const ast::Decl* build(SpecBuilder& builder, Parsed::DeclareModularContext& parsed) {
  return dispatch<Parsed::DefineModuleContext, Parsed::ProductContext, Parsed::DataContext,
                  Parsed::AgentContext, Parsed::MainContext, Parsed::NativeContext,
                  Parsed::ImportContext, Parsed::ExportContext, Parsed::AxiomContext,
                  Parsed::AssumptionContext, Parsed::CompassionContext>(
      *parsed.modularDeclaration(), [&](auto& alternative) { return build(builder, alternative); });
}

// Null for a declaration that means nothing.
const ast::Decl* build_declaration(SpecBuilder& builder, Parsed::DeclarationContext& parsed) {
  builder.require_plugin_of(parsed.start);
  return dispatch<Parsed::DefineRuleContext, Parsed::FunctionContext, Parsed::DerivedContext,
                  Parsed::UseContext, Parsed::InitContext, Parsed::EnumContext,
                  Parsed::UniverseContext, Parsed::OptionContext, Parsed::IncludeContext,
                  Parsed::PropertyContext, Parsed::MarkerContext, Parsed::DeclareModularContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

}  // namespace

ast::Names build_names(SpecBuilder& builder, Parsed::NamesContext* parsed) {
  return parsed ? builder.names(parsed->items) : ast::Names();
}

ast::Parameter build_parameter(SpecBuilder& builder, Parsed::ParameterContext* parsed) {
  return {builder.name(parsed->name), build_domain(builder, parsed->domain())};
}

ast::Parameters build_parameters(SpecBuilder& builder, Parsed::ParametersContext* parsed) {
  return parsed ? build_each(builder, parsed->parameter(), build_parameter) : ast::Parameters();
}

void build_unit(SpecBuilder& builder, Parsed::FileContext& parsed, ast::Unit& unit) {
  unit.name = builder.name(parsed.name);
  unit.is_module = parsed.isModule != nullptr;
  for (Parsed::DeclarationContext* declaration : parsed.declaration()) {
    if (const ast::Decl* decl = build_declaration(builder, *declaration))
      unit.decls.push_back(decl);
  }
}

}  // namespace asmc::syntax::coreasm
