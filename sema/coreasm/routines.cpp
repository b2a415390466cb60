#include "sema/coreasm/routines.h"

#include "frontend/ast/walk.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"
#include "sema/coverage.h"

namespace asmc::sema::coreasm {
namespace {

const ast::RuleDecl& declaration_of(const Symbol& rule) {
  return *ast::cast<ast::RuleDecl>(rule.declaration);
}

/// Declares a native, and hands it the routine's parameters.
Node call_host(Context& context, Native native, const Routine& routine) {
  const Build build{routine.span};
  std::vector<Node> operands =
      nodes(build.integer(static_cast<std::int64_t>(context.model.natives.size())));
  for (const VariableId parameter : routine.parameters) {
    operands.push_back(build.variable(parameter));
  }
  const Operation& operation = native.is_rule ? op::kNativeRule : op::kNativeFunction;
  context.model.natives.push_back(std::move(native));
  return build.operate(operation, std::move(operands));
}

void define_native(Context& context, const ast::FunctionDecl& function, Routine& routine) {
  routine.parameters.resize(function.domains.size());
  for (VariableId& parameter : routine.parameters) parameter = context.temporary("argument");
  routine.body = call_host(context,
                           {.name = routine.name,
                            .span = routine.span,
                            .parameters = declared_types(context, function.domains),
                            .result = declared_type(context, *function.codomain)},
                           routine);
}

Node native_rule_body(Context& context, const ast::RuleDecl& rule, const Routine& routine) {
  Native native{.name = routine.name, .span = routine.span, .is_rule = true};
  for (const ast::Parameter& parameter : rule.parameters) {
    native.parameters.push_back(
        parameter.domain != nullptr ? declared_type(context, *parameter.domain) : kAnyType);
  }
  return call_host(context, std::move(native), routine);
}

bool holds_return(const ast::Rule& rule) {
  bool found = false;
  ast::walk(rule, [&](const ast::Node& node) { found |= ast::isa<ast::ReturnRule>(node); });
  return found;
}

void define_derived(Context& context, const ast::FunctionDefinition& derived, Routine& routine) {
  for (const ast::Parameter& parameter : derived.parameters) {
    routine.parameters.push_back(context.bind(parameter.name));
  }
  const Build build{derived.span};
  if (derived.body != nullptr) {
    routine.body = translate(context, *derived.body);
  } else if (holds_return(*derived.rule_body)) {
    const VariableId result = context.bind({"result"}, Binding::Name);
    routine.body = value_of_result(context, result, translate(context, *derived.rule_body));
  } else {
    routine.body =
        build.node(NodeKind::Return, nodes(translate(context, *derived.rule_body), build.undef()));
  }
}

enum class Form : std::uint8_t { Plain, WithResult };

void define_rule(Context& context, const ast::RuleDecl& rule, Form form, Routine& routine) {
  for (const ast::Parameter& parameter : rule.parameters) {
    routine.parameters.push_back(context.bind(parameter.name, Binding::Name));
  }
  if (form == Form::WithResult) {
    routine.parameters.push_back(context.bind({"result"}, Binding::Name));
  }
  Node body = rule.body != nullptr ? translate(context, *rule.body)
                                   : native_rule_body(context, rule, routine);
  if (rule.rule_class == ast::RuleClass::Machine) body = iterate(context, std::move(body));
  routine.body = mark_coverage(context.model, context.options, "rule " + routine.name, routine.span,
                               within_call_path(context, rule, std::move(body)));
}

RoutineId defer_rule(Context& context, const Symbol& rule, Form form) {
  const TopLevel top_level(context, *rule.home);
  return context.defer_routine(
      {.name = rule.name, .span = rule.span, .kind = RoutineKind::Rule},
      [&, form](Routine& routine) { define_rule(context, declaration_of(rule), form, routine); });
}

}  // namespace

std::size_t parameter_count(const Symbol& symbol) {
  if (symbol.kind == SymbolKind::Rule) return declaration_of(symbol).parameters.size();
  if (const auto* derived = ast::dyn_cast<ast::FunctionDefinition>(symbol.declaration)) {
    return derived->parameters.size();
  }
  const auto* native = ast::dyn_cast<ast::FunctionDecl>(symbol.declaration);
  return native != nullptr ? native->domains.size() : 1;
}

RoutineId function_routine(Context& context, Symbol& function) {
  if (function.routine) return *function.routine;
  const TopLevel top_level(context, *function.home);
  const auto define = [&](Routine& routine) {
    if (const auto* derived = ast::dyn_cast<ast::FunctionDefinition>(function.declaration)) {
      define_derived(context, *derived, routine);
    } else if (const auto* native = ast::dyn_cast<ast::FunctionDecl>(function.declaration)) {
      define_native(context, *native, routine);
    } else {
      define_accessor(context, routine);
    }
  };
  function.routine = context.defer_routine({.name = function.name, .span = function.span}, define);
  return *function.routine;
}

RoutineId rule_routine(Context& context, Symbol& rule) {
  if (!rule.routine) rule.routine = defer_rule(context, rule, Form::Plain);
  return *rule.routine;
}

bool has_result(const Symbol& rule) {
  const ast::Rule* body = declaration_of(rule).body;
  return rule.routine_with_result || (body != nullptr && mentions_result(*body));
}

Node call_with_result(Context& context, Symbol& rule, std::vector<Node> arguments, Span span) {
  if (!has_result(rule)) {
    arguments.pop_back();
    return Build{span}.call(rule_routine(context, rule), std::move(arguments));
  }
  if (!rule.routine_with_result) {
    rule.routine_with_result = defer_rule(context, rule, Form::WithResult);
  }
  return Build{span}.call(*rule.routine_with_result, std::move(arguments));
}

Node value_of_result(Context& context, VariableId result, Node rule) {
  const Build build{rule.span};
  const VariableId value = context.temporary("value", Binding::Mutable);
  Node run = build.seq(nodes(std::move(rule), build.assign(value, build.variable(result))));
  run = build.binder(NodeKind::Temporary, {result}, nodes(std::move(run)));
  return build.let(value, build.undef(),
                   build.node(NodeKind::Return, nodes(std::move(run), build.variable(value))));
}

}  // namespace asmc::sema::coreasm
