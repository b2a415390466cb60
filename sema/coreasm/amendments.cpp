#include "sema/coreasm/amendments.h"

#include "frontend/ast/walk.h"
#include "frontend/diagnostics/common.h"
#include "frontend/parse.h"
#include "sema/coreasm/state.h"
#include "sema/modular/insight.h"
#include "sema/overrides.h"

namespace asmc::sema::coreasm {
namespace {

bool is_constant(const Symbol& symbol) {
  if (const auto* derived = ast::dyn_cast_or_null<ast::FunctionDefinition>(symbol.declaration)) {
    return derived->parameters.empty();
  }
  const auto* function = ast::dyn_cast_or_null<ast::FunctionDecl>(symbol.declaration);
  return function != nullptr && symbol.role == Role::Static && function->domains.empty();
}

/// An unknown name would be a location that is undef, and most likely was meant as a string.
void check_names(Context& context, const ast::Term& value) {
  bool binds = false;
  std::vector<const ast::Name*> unknown;
  ast::walk(value, [&](const ast::Node& node) {
    binds |= ast::isa<ast::ComprehensionTerm, ast::QuantifiedTerm, ast::PickTerm, ast::LetTerm,
                      ast::MatchTerm, ast::ReturnTerm, ast::RuleTerm>(node);
    const auto* use = ast::dyn_cast<ast::ApplyTerm>(&node);
    if (use != nullptr && context.find(use->name.text) == nullptr) unknown.push_back(&use->name);
  });
  if (binds) return;
  for (const ast::Name* name : unknown) {
    context.diagnostics.report(name->span, diag::common::kUnknownInOverride, name->text)
        .suggest(name->text, context.visible_names([](const Symbol&) { return true; }))
        .hint("a string needs quotes that the shell leaves, as in -D 'NAME=\"text\"'");
  }
}

void override_constant(Context& context, Symbol& constant, const Override& given) {
  const TopLevel top_level(context, *constant.home);
  ast::Unit& holder = *context.units.emplace_back(std::make_unique<ast::Unit>());
  const PluginSet plugins = constant.home->plugins;
  const ast::Term* value =
      parse_coreasm_term(context.sources, given.value,
                         {plugins, find_own_names(context.sources, constant.home->file, plugins)},
                         holder.arena, context.diagnostics);
  if (value == nullptr) return;
  check_names(context, *value);
  if (const auto* derived = ast::dyn_cast<ast::FunctionDefinition>(constant.declaration)) {
    amendable(*derived).body = value;
    amendable(*derived).rule_body = nullptr;
    holder.decls.push_back(derived);
  } else {
    ast::FunctionDecl& function = amendable(*ast::cast<ast::FunctionDecl>(constant.declaration));
    function.initially = value;
    function.initialized_by = nullptr;
    if (!constant.initially) declare_initial_value(context, constant);
    holder.decls.push_back(&function);
  }
  survey(context, holder);
}

void apply(Context& context, const Override& given) {
  std::vector<std::string> names;
  std::vector<Symbol*> constants;
  for (Symbol& symbol : context.symbols) {
    if (is_constant(symbol) && names.emplace_back(symbol.name) == given.name) {
      constants.push_back(&symbol);
    }
  }
  if (constants.empty()) {
    report_unknown_override(given, context.model.name, names, context.diagnostics);
  }
  for (Symbol* constant : constants) override_constant(context, *constant, given);
}

}  // namespace

void amend_declarations(Context& context) {
  for (const Override& given : context.options.overrides) apply(context, given);
  context.model.overrides = text_of_overrides(context.options, context.sources);
  modular::introduce_modules(context);
  if (context.options.scenario_files.empty()) return;
  for (Symbol& symbol : context.symbols) {
    if (symbol.role == Role::Monitored && symbol.declaration != nullptr)
      symbol.role = Role::Controlled;
  }
}

}  // namespace asmc::sema::coreasm
