#include "sema/asmetal/declarations.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/library.h"

namespace asmc::sema::asmetal {
namespace {

using ast::FunctionClass;

DomainKind kind_of(ast::DomainConstructor constructor) {
  switch (constructor) {
    case ast::DomainConstructor::Product:
      return DomainKind::Product;
    case ast::DomainConstructor::Sequence:
      return DomainKind::Sequence;
    case ast::DomainConstructor::Powerset:
      return DomainKind::Powerset;
    case ast::DomainConstructor::Bag:
      return DomainKind::Bag;
    case ast::DomainConstructor::Map:
      return DomainKind::Map;
    case ast::DomainConstructor::Rule:
      break;
  }
  return DomainKind::Rule;
}

void declare_constants(Context& context, Scope& scope, const Domain* domain,
                       const ast::Names& names) {
  for (const ast::Name& name : names) {
    const EnumConstant constant{domain, add_element(context, domain, name.text), name.span};
    const auto [known, is_new] = scope.constants.emplace(name.text, constant);
    if (!is_new) report_declared_twice(context, "the enum constant", name, known->second.span);
  }
}

const Domain* make_subset(Context& context, const Scope& scope, const ast::DomainDecl& decl) {
  const Domain* parent = resolve_domain(context, scope, *decl.parent);
  if (parent->is(DomainKind::Concrete)) {
    context.diagnostics.report(decl.parent->span, diag::kConcreteParent, parent->name)
        .hint("write 'subsetof " + parent->parent->name + "'");
    return context.domains.error();
  }
  if (parent->is(DomainKind::Error)) return parent;
  return context.domains.declare(
      {DomainKind::Concrete, decl.name.text, decl.name.span, decl.dynamic, parent});
}

const Domain* make_domain(Context& context, const Scope& scope, const ast::DomainDecl& decl) {
  const auto declare = [&](DomainKind kind) {
    return context.domains.declare({kind, decl.name.text, decl.name.span, decl.dynamic});
  };
  switch (decl.domain_class) {
    case ast::DomainClass::Enum:
      return declare(DomainKind::Enum);
    case ast::DomainClass::Abstract:
      return declare(DomainKind::Abstract);
    case ast::DomainClass::Any:
      return declare(DomainKind::Variable);
    case ast::DomainClass::Concrete:
      return make_subset(context, scope, decl);
    case ast::DomainClass::Basic:
      return resolve_domain(context, scope, decl.name);
    case ast::DomainClass::Structured:
      break;
  }
  return resolve_domain(context, scope, *decl.parent);
}

void declare_domain(Context& context, Scope& scope, const ast::DomainDecl& decl) {
  const Domain* domain = make_domain(context, scope, decl);
  // These two only mention a domain that exists anyway.
  if (decl.domain_class == ast::DomainClass::Basic || decl.name.empty()) return;
  const auto [known, is_new] = scope.domains.emplace(decl.name.text, domain);
  if (!is_new && known->second->span.valid()) {
    report_declared_twice(context, "the domain", decl.name, known->second->span);
  }
  declare_constants(context, scope, domain, decl.members);
}

void declare_function(Context& context, Module& module, const ast::FunctionDecl& decl) {
  FunctionSymbol symbol{.name = decl.name.text,
                        .span = decl.name.span,
                        .function_class = decl.function_class,
                        .codomain = resolve_domain(context, module.visible, *decl.codomain),
                        .module = &module};
  if (!decl.domains.empty()) {
    symbol.parameters = spread(resolve_domain(context, module.visible, *decl.domains.front()));
  }
  std::vector<FunctionSymbol*>& known = module.visible.functions[symbol.name];
  if (const auto* same = find_alike<FunctionSymbol>(known, symbol); same == nullptr) {
    known.push_back(&add_function(context, std::move(symbol)));
  } else if (!llvm::is_contained(symbol.parameters, context.domains.error())) {
    report_declared_twice(context, "the function", decl.name, same->span);
  }
}

void declare_rule(Context& context, Module& module, const ast::RuleDecl& decl) {
  RuleSymbol& rule = context.rules.emplace_back(
      RuleSymbol{&decl, &module, resolve_domains(context, module.visible, decl.parameters)});
  if (decl.result_domain != nullptr) {
    rule.result = resolve_domain(context, module.visible, *decl.result_domain);
  }
  rule.routine = context.model.routines.add(
      {.name = decl.name.text, .span = decl.name.span, .kind = RoutineKind::Rule});
  if (decl.rule_class == ast::RuleClass::Main) module.main_rule = &rule;

  std::vector<RuleSymbol*>& known = module.visible.rules[decl.name.text];
  const auto same = llvm::find_if(
      known, [&](const RuleSymbol* other) { return other->parameters == rule.parameters; });
  if (same == known.end()) {
    known.push_back(&rule);
  } else if ((*same)->declaration->rule_class == ast::RuleClass::Main) {
    *same = &rule;  // Only the root's main rule counts.
  } else if (!llvm::is_contained(rule.parameters, context.domains.error())) {
    report_declared_twice(context, "the rule", decl.name, (*same)->declaration->name.span);
  }
}

Source source_of(const Context& context, const FunctionSymbol& function) {
  const bool may_be_clock = function.function_class == FunctionClass::Monitored &&
                            function.parameters.empty() && context.inputs != Inputs::Set;
  return may_be_clock ? clock_named(function.name) : Source::User;
}

Role role_of(const Context& context, const FunctionSymbol& function) {
  if (function.function_class == FunctionClass::Out) return Role::Out;
  const bool is_set =
      context.inputs != Inputs::Fetched && source_of(context, function) == Source::User;
  if (function.function_class == FunctionClass::Controlled || is_set) return Role::Controlled;
  return function.function_class == FunctionClass::Shared ? Role::Shared : Role::Monitored;
}

// The name of a loaded module that declares `name`, or else of a library that does.
std::string provider_of(const Context& context, const std::string& name) {
  for (const Module& module : context.modules) {
    if (module.visible.functions.contains(name) || module.visible.rules.contains(name)) {
      return module.name;
    }
  }
  return std::string(is_standard_function(name) ? kStandardLibrary : "");
}

}  // namespace

void declare_all(Context& context, Module& module) {
  for (const ast::Decl* decl : module.unit->decls) {
    if (const auto* domain = ast::dyn_cast<ast::DomainDecl>(decl)) {
      declare_domain(context, module.visible, *domain);
    } else if (const auto* function = ast::dyn_cast<ast::FunctionDecl>(decl)) {
      declare_function(context, module, *function);
    } else if (const auto* rule = ast::dyn_cast<ast::RuleDecl>(decl)) {
      declare_rule(context, module, *rule);
    }
  }
}

FunctionSymbol& add_function(Context& context, FunctionSymbol symbol) {
  if (symbol.function_class == FunctionClass::Static ||
      symbol.function_class == FunctionClass::Derived) {
    symbol.routine = context.model.routines.add({.name = symbol.name, .span = symbol.span});
  } else {
    symbol.stored = context.model.functions.add({.name = symbol.name,
                                                 .span = symbol.span,
                                                 .role = role_of(context, symbol),
                                                 .source = source_of(context, symbol),
                                                 .shown = symbol.module != nullptr});
  }
  return context.functions.emplace_back(std::move(symbol));
}

const Domain* resolve_domain(Context& context, const Scope& scope, const ast::Name& name) {
  if (const auto found = scope.domains.find(name.text); found != scope.domains.end()) {
    return found->second;
  }
  if (const Domain* predefined = context.domains.predefined(name.text)) return predefined;
  if (const Scope* owner = find_unexported(context, name)) return owner->domains.at(name.text);
  std::vector<std::string> visible = names_in(scope.domains);
  for (const Domain* domain : context.domains.all_predefined()) {
    if (!domain->is_open()) visible.push_back(domain->name);
  }
  report_undeclared(context, "domain", name, visible);
  return context.domains.error();
}

const Domain* resolve_domain(Context& context, const Scope& scope, const ast::Domain& domain) {
  if (const auto* named = ast::dyn_cast<ast::NamedDomain>(&domain)) {
    return resolve_domain(context, scope, named->name);
  }
  const auto& structured = ast::cast<ast::StructuredDomain>(domain);
  return context.domains.structured(kind_of(structured.constructor),
                                    resolve_domains(context, scope, structured.components));
}

DomainList resolve_domains(Context& context, const Scope& scope, const ast::Domains& domains) {
  DomainList resolved;
  for (const ast::Domain* domain : domains) {
    resolved.push_back(resolve_domain(context, scope, *domain));
  }
  return resolved;
}

DomainList resolve_domains(Context& context, const Scope& scope,
                           const ast::Parameters& parameters) {
  DomainList resolved;
  for (const ast::Parameter& parameter : parameters) {
    resolved.push_back(resolve_domain(context, scope, *parameter.domain));
  }
  return resolved;
}

const Scope* find_unexported(Context& context, const ast::Name& name) {
  for (const Module& module : context.modules) {
    const Scope& scope = module.visible;
    if (!scope.domains.contains(name.text) && !scope.constants.contains(name.text)) continue;
    context.diagnostics.report(name.span, diag::kNotImported, name.text, module.name);
    return &scope;
  }
  return nullptr;
}

void report_declared_twice(Context& context, const char* what, const ast::Name& name,
                           Span earlier) {
  context.diagnostics.report(name.span, diag::kDeclaredTwice, what, name.text)
      .note(earlier, "the first declaration is here");
}

void report_undeclared(Context& context, const char* what, const ast::Name& name,
                       const std::vector<std::string>& visible) {
  Diagnostic& error = context.diagnostics.report(name.span, diag::kUndeclared, what, name.text);
  const std::string provider = provider_of(context, name.text);
  if (name.text == "TRUE" || name.text == "FALSE") {
    error.hint("the truth values are 'true' and 'false'");
  } else if (provider.empty()) {
    error.suggest(name.text, visible);
  } else if (provider == kStandardLibrary) {
    error.hint(std::string(kImportLibraryHint));
  } else {
    error.hint("'" + provider + "' declares it, but it is not imported from there");
  }
}

}  // namespace asmc::sema::asmetal
