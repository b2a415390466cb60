#include "sema/coreasm/declarations.h"

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/conditions.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {
namespace {

bool is_data(const ast::Decl* declaration) {
  return llvm::isa_and_nonnull<ast::DataDecl, ast::ProductDecl>(declaration);
}

bool is_shareable(const ast::Decl& declaration) {
  const auto* function = ast::dyn_cast<ast::FunctionDecl>(&declaration);
  return is_data(&declaration) || ast::isa<ast::DomainDecl>(declaration) ||
         (function != nullptr && function->function_class == ast::FunctionClass::Shared);
}

Symbol& make_symbol(Context& context, SymbolKind kind, const ast::Name& name,
                    const ast::Decl& declaration) {
  return context.add_symbol({.kind = kind,
                             .name = name.text,
                             .span = name.span,
                             .home = context.scope.names,
                             .declaration = &declaration});
}

Symbol& declare(Context& context, SymbolKind kind, const ast::Name& name,
                const ast::Decl& declaration) {
  Symbol& symbol = make_symbol(context, kind, name, declaration);
  introduce(context, name, symbol);
  return symbol;
}

Element add_named_element(Context& context, FamilyId family, const std::string& name) {
  std::vector<std::string>& named = context.model.families[family].named;
  named.push_back(name);
  return {family, static_cast<std::uint32_t>(named.size() - 1)};
}

void declare_domain(Context& context, const ast::DomainDecl& domain) {
  const bool is_enum = domain.domain_class == ast::DomainClass::Enum;
  Symbol* symbol = context.kernel.agents;
  if (is_enum || domain.name.text != symbol->name) {
    symbol =
        &declare(context, is_enum ? SymbolKind::Enum : SymbolKind::Universe, domain.name, domain);
    symbol->role = Role::Universe;
    symbol->global = true;
    symbol->element.family = context.model.families.add({domain.name.text, {}, is_enum});
  }
  for (const ast::Name& member : domain.members) {
    declare(context, SymbolKind::Constant, member, domain).element =
        add_named_element(context, symbol->element.family, member.text);
  }
  if (!is_enum) function_of(context, *symbol, 1);
  // A review speaks also of the enums that no signature has.
  if (is_enum && context.options.coverage != Coverage::None) {
    const RoutineId members = add_routine(context.model, RoutineKind::Term, {},
                                          members_of(context, *symbol, symbol->span));
    const TypeId sort = sort_of(context, *symbol);
    context.model.types[sort].members = members;
  }
}

Role role_of(ast::FunctionClass function_class) {
  switch (function_class) {
    case ast::FunctionClass::Static:
      return Role::Static;
    case ast::FunctionClass::Monitored:
      return Role::Monitored;
    case ast::FunctionClass::Out:
      return Role::Out;
    default:
      return Role::Controlled;
  }
}

void declare_function(Context& context, const ast::FunctionDecl& function) {
  if (function.function_class == ast::FunctionClass::Native) {
    Symbol& symbol = declare(context, SymbolKind::Derived, function.name, function);
    context.defer(Phase::Bodies, [&] { function_routine(context, symbol); });
    return;
  }
  Symbol& symbol = declare(context, SymbolKind::State, function.name, function);
  symbol.role = role_of(function.function_class);
  symbol.global = function.function_class != ast::FunctionClass::Controlled;
  symbol.usage.written = symbol.role != Role::Controlled || symbol.global ||
                         function.initially != nullptr || function.initialized_by != nullptr;
  symbol.usage.arities.emplace(function.domains.size(), function.name.span);
  declare_initial_value(context, symbol);
  // Its types may be declared further down.
  context.defer(Phase::Bodies, [&] { function_of(context, symbol, function.domains.size()); });
}

bool is_accessor(const Symbol* symbol) {
  return symbol != nullptr && symbol->kind == SymbolKind::Derived && is_data(symbol->declaration);
}

void declare_accessors(Context& context, const std::vector<ast::Field>& fields,
                       const ast::Decl& declaration) {
  for (const ast::Field& field : fields) {
    // One accessor serves all the fields of its name.
    if (field.name.empty() || is_accessor(context.find(field.name.text))) continue;
    declare(context, SymbolKind::Derived, field.name, declaration);
  }
}

void declare_data_type(Context& context, Symbol& type) {
  type.data = context.model.add_data_type(sort_of(context, type), type.element.family);
  context.defer(Phase::Bodies,
                [&] { define_fields(context, context.types.table.bare_data(type)); });
}

void declare_data(Context& context, const ast::DataDecl& data) {
  Symbol& type = make_symbol(context, SymbolKind::DataType, data.name, data);
  type.element.family = context.model.families.add({data.name.text, {}, true});
  declare_data_type(context, type);
  bool has_namesake = false;
  for (const ast::Variant& variant : data.variants) {
    Symbol& tag = declare(context, SymbolKind::Tag, variant.tag, data);
    tag.data_type = &type;
    tag.element = add_named_element(context, type.element.family, variant.tag.text);
    has_namesake |= tag.name == type.name;
    declare_accessors(context, variant.fields, data);
  }
  // Where a type is due, a tag stands for a type of its own name.
  if (!has_namesake) introduce(context, data.name, type);
}

void declare_rule(Context& context, const ast::RuleDecl& rule) {
  Symbol& symbol = declare(context, SymbolKind::Rule, rule.name, rule);
  context.defer(Phase::Unused, [&] {
    if (!symbol.routine_with_result) rule_routine(context, symbol);
  });
}

/// Brings in the symbols of an equal declaration in another file, if there is one.
bool adopt_alike(Context& context, const ast::Decl& declaration) {
  if (!is_shareable(declaration)) return false;
  std::string text = one_line_text(context.sources, declaration.span);
  std::erase(text, ' ');
  const auto& [home, first] =
      context.shared_declarations.by_text.try_emplace(text, context.scope.names, &declaration)
          .first->second;
  if (home == context.scope.names) return false;
  for (const auto& [name, symbol] : home->symbols) {
    if (symbol->declaration != first || is_accessor(symbol)) continue;
    introduce(context, {name, declaration.span}, *symbol);
  }
  // An accessor may also serve types that are not shared, so each file has its own.
  if (const auto* data = ast::dyn_cast<ast::DataDecl>(&declaration)) {
    for (const ast::Variant& variant : data->variants) {
      declare_accessors(context, variant.fields, declaration);
    }
  } else if (const auto* product = ast::dyn_cast<ast::ProductDecl>(&declaration)) {
    declare_accessors(context, product->fields, declaration);
  }
  return true;
}

void declare_one(Context& context, const ast::Decl& declaration) {
  llvm::TypeSwitch<const ast::Decl*>(&declaration)
      .Case([&](const ast::DomainDecl* domain) { declare_domain(context, *domain); })
      .Case([&](const ast::FunctionDecl* function) { declare_function(context, *function); })
      .Case([&](const ast::FunctionDefinition* derived) {
        function_routine(context, declare(context, SymbolKind::Derived, derived->name, *derived));
      })
      .Case([&](const ast::RuleDecl* rule) { declare_rule(context, *rule); })
      .Case([&](const ast::DataDecl* data) { declare_data(context, *data); })
      .Case([&](const ast::ProductDecl* product) {
        Symbol& type = declare(context, SymbolKind::DataType, product->name, *product);
        declare_data_type(context, type);
        declare_accessors(context, product->fields, *product);
      })
      .Case([&](const ast::AgentDecl* agent) {
        declare(context, SymbolKind::Constant, agent->name, *agent).element =
            add_named_element(context, context.kernel.agents->element.family, agent->name.text);
      })
      .Case([&](const ast::ModuleDecl* module) {
        declare(context, SymbolKind::Module, module->module->name, *module);
      })
      .Case<ast::InvariantDecl, ast::PropertyDecl>([&](const auto* condition) {
        context.defer(Phase::Bodies, [&context, condition] { translate(context, *condition); });
      });
}

}  // namespace

void declare_kernel(Context& context) {
  Kernel& kernel = context.kernel;
  kernel.self = context.temporary("self", Binding::Dynamic);
  kernel.agents = &context.add_symbol(
      {.kind = SymbolKind::Universe, .name = "Agents", .role = Role::Universe, .global = true});
  kernel.agents->element = {context.model.families.add({"Agents", {"InitAgent"}}), 0};
  kernel.program = &context.add_symbol({.name = "program", .global = true});
  kernel.reserve = context.model.families.add({"Element"});
}

void declare_all(Context& context) {
  for (const ast::Decl* declaration : context.scope.names->declarations) {
    if (!adopt_alike(context, *declaration)) declare_one(context, *declaration);
  }
}

void introduce(Context& context, const ast::Name& name, Symbol& symbol) {
  const Symbol* earlier = context.find(name.text);
  // The names of the modular constructs hide the library's, which no older text can depend on.
  const bool may_hide = is_data(symbol.declaration) || symbol.kind == SymbolKind::Module;
  if (earlier == nullptr || earlier == &symbol || (earlier->builtin != nullptr && may_hide)) {
    context.scope.names->symbols[name.text] = &symbol;
  } else if (earlier->home != nullptr) {
    context.diagnostics.report(name.span, diag::coreasm::kDuplicateName, name.text)
        .note(earlier->span, "it is also declared here");
  } else {
    const std::optional<Plugin> plugin = earlier->builtin ? earlier->builtin->plugin : std::nullopt;
    context.diagnostics.report(
        name.span, diag::coreasm::kLibraryName, name.text,
        plugin ? absl::StrCat("the ", std::string(plugin_name(*plugin)), " plugin")
               : "the language");
  }
}

}  // namespace asmc::sema::coreasm
