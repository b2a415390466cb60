#include "sema/asmetal/definitions.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/extents.h"
#include "sema/asmetal/rules.h"
#include "sema/asmetal/terms.h"

namespace asmc::sema::asmetal {
namespace {

struct PendingFunction {
  const Module* module;
  const FunctionSymbol* function;
};

void report_defined_twice(Context& context, const char* what, const ast::Name& name, Span first) {
  context.diagnostics.report(name.span, diag::kDefinedTwice, what, name.text)
      .note(first, "the first definition is here");
}

void attach_definition(Context& context, const Module& module,
                       const ast::FunctionDefinition& definition,
                       std::vector<PendingFunction>& pending) {
  FunctionSymbol* function = find_defined(context, module.visible, definition);
  if (function == nullptr) return;
  const ast::Name& name = definition.name;
  if (function->builtin != nullptr) {
    context.diagnostics.report(name.span, diag::kCannotDefine, name.text, describe(*function));
  } else if (function->stored.valid()) {
    context.diagnostics.report(name.span, diag::kCannotDefine, name.text, describe(*function))
        .note(function->span, "it is declared here")
        .hint("give it a value in an initial state, or declare it 'derived'");
  } else if (function->definition != nullptr) {
    report_defined_twice(context, "the function", name, function->definition->name.span);
  } else {
    function->definition = &definition;
    pending.push_back({&module, function});
  }
}

// A constant of an abstract domain names an element of its own. Any other such function fails.
void complete_undefined(Context& context, FunctionSymbol& function) {
  if (!function.routine.valid() || function.definition != nullptr) return;
  if (function.function_class == ast::FunctionClass::Static && function.parameters.empty() &&
      function.codomain->is_abstract()) {
    function.element = add_element(context, function.codomain, function.name);
  }
  for (std::size_t index = 0; index < function.parameters.size(); ++index) {
    context.model.routines[function.routine].parameters.push_back(
        context.model.variables.add({"argument"}));
  }
  if (function.element) {
    context.model.routines[function.routine].body = Build{function.span}.literal(*function.element);
  } else if (function.module->is_built_in) {
    make_failing(context, function.routine,
                 "'" + function.name + "' has a value only in a temporal formula");
  } else {
    make_failing(context, function.routine,
                 "the function '" + function.name + "' has no definition");
  }
}

bool is_overridden(const Context& context, const ast::Name& name) {
  return std::ranges::count(context.options.overrides, name.text, &Override::name) > 0;
}

void check_dependence(Body& body, const FunctionSymbol& function) {
  Diagnostics& diagnostics = body.context.diagnostics;
  const ast::Name& name = function.definition->name;
  if (function.function_class == ast::FunctionClass::Static) {
    if (!body.reads_state.valid()) return;
    diagnostics.report(name.span, diag::kStaticReadsState, name.text)
        .note(body.reads_state, "this depends on the state");
  } else if (!body.reads_state.valid() && !body.has_dynamic_variable &&
             !is_overridden(body.context, name)) {
    diagnostics.report(name.span, diag::kDerivedReadsNoState, name.text);
  }
}

void define_function(Context& context, const Module& module, const FunctionSymbol& function) {
  const std::size_t errors = context.diagnostics.error_count();
  Body body{context, module.visible};
  Routine routine = check_function_body(body, function, *function.definition);
  routine.name = function.name;
  context.model.routines[function.routine] = std::move(routine);
  if (context.diagnostics.error_count() == errors) check_dependence(body, function);
}

void define_domain(Context& context, const Module& module,
                   const ast::DomainDefinition& definition) {
  const Domain* domain = resolve_domain(context, module.visible, definition.name);
  if (domain->is(DomainKind::Error)) return;
  if (!domain->is(DomainKind::Concrete) || domain->dynamic) {
    context.diagnostics.report(definition.name.span, diag::kCannotDefine, domain->name,
                               describe(*domain));
    return;
  }
  Body body{context, module.visible};
  Node members = check_members(body, domain, definition);
  std::optional<Node>& known = extent_of(context, domain).definition;
  if (known) report_defined_twice(context, "the domain", definition.name, known->span);
  known = std::move(members);
}

void define_rule(Context& context, const RuleSymbol& rule) {
  const ast::RuleDecl& decl = *rule.declaration;
  Body body{context, rule.module->visible, &rule};
  const Binding binding = decl.rule_class == ast::RuleClass::Turbo ? Binding::Value : Binding::Name;
  std::vector<VariableId> parameters;
  for (const auto [parameter, domain] : llvm::zip(decl.parameters, rule.parameters)) {
    parameters.push_back(body.bind(parameter.name, domain, binding));
  }
  Node node = check_covered(body, *decl.body, "rule " + decl.name.text, decl.name.span);
  Routine& routine = context.model.routines[rule.routine];
  routine.parameters = std::move(parameters);
  routine.body = std::move(node);
}

}  // namespace

void check_definitions(Context& context) {
  std::vector<PendingFunction> pending;
  for (const Module& module : context.modules) {
    for (const auto* definition : module.select<ast::FunctionDefinition>()) {
      attach_definition(context, module, *definition, pending);
    }
  }
  for (FunctionSymbol& function : context.functions) complete_undefined(context, function);
  for (const auto [module, function] : pending) define_function(context, *module, *function);
  for (const Module& module : context.modules) {
    for (const auto* definition : module.select<ast::DomainDefinition>()) {
      define_domain(context, module, *definition);
    }
  }
  for (const RuleSymbol& rule : context.rules) define_rule(context, rule);
}

FunctionSymbol* find_defined(Context& context, const Scope& scope,
                             const ast::FunctionDefinition& definition) {
  const ast::Name& name = definition.name;
  DomainList parameters = resolve_domains(context, scope, definition.parameters);
  if (parameters.size() == 1) parameters = spread(parameters.front());
  const llvm::ArrayRef<FunctionSymbol*> candidates = overloads(scope.functions, name.text);
  if (candidates.empty()) {
    report_undeclared(context, "function", name, names_in(scope.functions));
    return nullptr;
  }
  bool follows_error = llvm::is_contained(parameters, context.domains.error());
  for (FunctionSymbol* candidate : llvm::reverse(candidates)) {
    if (candidate->parameters == parameters) return candidate;
    follows_error =
        follows_error || llvm::is_contained(candidate->parameters, context.domains.error());
  }
  if (follows_error) return nullptr;
  Diagnostic& error =
      context.diagnostics.report(name.span, diag::kNoMatchingDeclaration, "the function", name.text,
                                 describe_arguments(parameters));
  for (const FunctionSymbol* candidate : candidates) {
    if (!candidate->span.valid()) continue;
    error.note(candidate->span, "this one takes " + describe_arguments(candidate->parameters));
  }
  return nullptr;
}

Routine check_function_body(Body& body, const FunctionSymbol& function,
                            const ast::FunctionDefinition& definition) {
  Context& context = body.context;
  const Build build{definition.name.span};
  Routine routine{.span = definition.name.span};
  Bindings tuple;
  if (definition.parameters.size() == function.parameters.size()) {
    for (const auto [parameter, domain] : llvm::zip(definition.parameters, function.parameters)) {
      routine.parameters.push_back(body.bind(parameter.name, domain));
    }
  } else {
    // One variable stands for the tuple of all arguments.
    std::vector<Node> items;
    for (std::size_t index = 0; index < function.parameters.size(); ++index) {
      routine.parameters.push_back(context.model.variables.add({"argument"}));
      items.push_back(build.variable(routine.parameters.back()));
    }
    const Domain* product = context.domains.structured(DomainKind::Product, function.parameters);
    tuple.emplace_back(body.bind(definition.parameters.front().name, product),
                       build.operate(op::kMakeTuple, std::move(items)));
  }
  Node value = check_as(body, *definition.body, function.codomain->base(),
                        "the value of '" + function.name + "'");
  routine.body = wrap_in_lets(build, std::move(tuple), std::move(value));
  return routine;
}

Node check_members(Body& body, const Domain* domain, const ast::DomainDefinition& definition) {
  const Domain* set = body.context.domains.structured(DomainKind::Powerset, {domain->base()});
  return check_as(body, *definition.value, set, "the value of '" + domain->name + "'");
}

const char* describe(const Domain& domain) {
  switch (domain.kind) {
    case DomainKind::Enum:
      return "an enum";
    case DomainKind::Abstract:
      return "an abstract domain";
    case DomainKind::Concrete:
      return domain.dynamic ? "a dynamic subset" : "a static subset";
    default:
      return "not a subset";
  }
}

}  // namespace asmc::sema::asmetal
