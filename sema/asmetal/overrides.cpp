#include "sema/asmetal/overrides.h"

#include "frontend/parse_embedded.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/overrides.h"

namespace asmc::sema::asmetal {
namespace {

/// The name of what a declaration introduces, if that can be overridden; or null.
const ast::Name* constant_of(const ast::Decl& declaration) {
  if (const auto* domain = ast::dyn_cast<ast::DomainDecl>(&declaration)) {
    return domain->domain_class == ast::DomainClass::Concrete ? &domain->name : nullptr;
  }
  const auto* function = ast::dyn_cast<ast::FunctionDecl>(&declaration);
  const bool is_constant = function != nullptr && function->domains.empty() &&
                           (function->function_class == ast::FunctionClass::Static ||
                            function->function_class == ast::FunctionClass::Derived);
  return is_constant ? &function->name : nullptr;
}

/// Whether it has found any.
bool replace_definitions(const ast::Decls& declarations, const std::string& name,
                         const ast::Term* value) {
  bool is_replaced = false;
  for (const ast::Decl* declaration : declarations) {
    const auto* function = ast::dyn_cast<ast::FunctionDefinition>(declaration);
    const auto* domain = ast::dyn_cast<ast::DomainDefinition>(declaration);
    if (function != nullptr && function->name.text == name && function->parameters.empty()) {
      amendable(*function).body = value;
      is_replaced = true;
    } else if (domain != nullptr && domain->name.text == name) {
      amendable(*domain).value = value;
      is_replaced = true;
    } else if (const auto* state = ast::dyn_cast<ast::InitialStateDecl>(declaration)) {
      is_replaced |= replace_definitions(state->definitions, name, value);
    }
  }
  return is_replaced;
}

void add_definition(ast::Unit& unit, const ast::Decl& declaration, const Override& given,
                    const ast::Term* value) {
  const ast::Name name{given.name, given.name_span};
  if (ast::isa<ast::DomainDecl>(declaration)) {
    auto* definition = unit.arena.make<ast::DomainDefinition>(name.span);
    definition->name = name;
    definition->value = value;
    unit.decls.push_back(definition);
  } else {
    auto* definition = unit.arena.make<ast::FunctionDefinition>(name.span);
    definition->name = name;
    definition->body = value;
    unit.decls.push_back(definition);
  }
}

void apply(Context& context, const std::vector<ast::Unit*>& units, const Override& given) {
  std::vector<std::string> constants;
  std::vector<std::pair<ast::Unit*, const ast::Decl*>> declared;
  for (ast::Unit* unit : units) {
    for (const ast::Decl* declaration : unit->decls) {
      const ast::Name* name = constant_of(*declaration);
      if (name != nullptr && constants.emplace_back(name->text) == given.name) {
        declared.emplace_back(unit, declaration);
      }
    }
  }
  if (declared.empty()) {
    return report_unknown_override(given, context.model.name, constants, context.diagnostics);
  }
  const ast::Term* value =
      parse_asmetal_term(context.sources, given.value, units.front()->arena, context.diagnostics);
  if (value == nullptr) return;
  bool is_defined = false;
  for (const ast::Unit* unit : units)
    is_defined |= replace_definitions(unit->decls, given.name, value);
  if (is_defined) return;
  for (const auto& [unit, declaration] : declared)
    add_definition(*unit, *declaration, given, value);
}

}  // namespace

bool apply_overrides(Context& context) {
  const std::size_t errors = context.diagnostics.error_count();
  std::vector<ast::Unit*> units;
  for (const Module& module : context.modules) {
    if (module.unit != nullptr && !module.is_built_in) units.push_back(module.unit.get());
  }
  for (const Override& given : context.options.overrides) apply(context, units, given);
  context.model.overrides = text_of_overrides(context.options, context.sources);
  return context.diagnostics.error_count() == errors;
}

}  // namespace asmc::sema::asmetal
