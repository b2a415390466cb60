#include "sema/coreasm/codes.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/ir/closures.h"

namespace asmc::sema::coreasm {
namespace {

void add_arity(Context& context, Symbol& symbol, std::size_t arity) {
  const auto define = [&context, &symbol, arity](Routine& routine) {
    std::vector<Node> arguments;
    for (std::size_t index = 0; index < arity; ++index) {
      routine.parameters.push_back(context.temporary("argument"));
      arguments.push_back(Build{routine.span}.variable(routine.parameters.back()));
    }
    routine.body = apply_symbol(context, symbol, std::move(arguments), routine.span);
  };
  const RoutineId routine = context.defer_routine({.span = symbol.span}, define, Phase::Codes);
  context.model.codes[*symbol.code].routines.push_back(routine);
}

void note_applied(Context& context, std::size_t arity) {
  auto& values = context.function_values;
  if (!values.arities.insert(arity).second) return;
  for (const auto& [code, symbol] : values.symbols) add_arity(context, *symbol, arity);
}

void make_function_code(Context& context, Symbol& symbol) {
  const bool is_background = symbol.is_type() && !symbol.is_stored();
  symbol.code = context.model.codes.add(
      {symbol.name, is_background ? CodeKind::Background : CodeKind::Function});
  auto& values = context.function_values;
  values.symbols.emplace(*symbol.code, &symbol);
  for (const std::size_t arity : values.arities) add_arity(context, symbol, arity);
}

/// A call through a value has to check the arguments that have annotations.
RoutineId guarded_routine(Context& context, Symbol& rule) {
  const RoutineId routine = rule_routine(context, rule);
  if (!context.types.guards.contains(&rule)) return routine;
  const Build build{rule.span};
  std::vector<VariableId> parameters;
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < parameter_count(rule); ++index) {
    parameters.push_back(context.temporary("argument", Binding::Name));
    arguments.push_back(guarded(context, rule, index, build.variable(parameters.back())));
  }
  return add_routine(context.model, RoutineKind::Rule, std::move(parameters),
                     build.call(routine, std::move(arguments)));
}

void make_rule_code(Context& context, Symbol& rule) {
  std::vector<RoutineId> routines{guarded_routine(context, rule)};
  if (has_computed_result_calls(context)) {
    const Build build{rule.span};
    std::vector<VariableId> parameters;
    std::vector<Node> arguments;
    for (std::size_t index = 0; index <= parameter_count(rule); ++index) {
      parameters.push_back(context.temporary("argument", Binding::Name));
      arguments.push_back(guarded(context, rule, index, build.variable(parameters.back())));
    }
    parameters.resize(parameters.size() + result_padding(context));
    for (VariableId& unused : llvm::drop_begin(parameters, arguments.size())) {
      unused = context.temporary("unused", Binding::Name);
    }
    Node call = call_with_result(context, rule, std::move(arguments), rule.span);
    routines.push_back(
        add_routine(context.model, RoutineKind::Rule, std::move(parameters), std::move(call)));
  }
  rule.code = context.model.codes.add({rule.name, CodeKind::Rule, 0, std::move(routines)});
}

/// The function that a literal denotes, or null.
Symbol* known_function(Context& context, const Node& callee) {
  if (callee.kind != NodeKind::Literal) return nullptr;
  const auto* code = std::get_if<CodeId>(&callee.get<Constant>());
  const auto& symbols = context.function_values.symbols;
  return code != nullptr && symbols.contains(*code) ? symbols.at(*code) : nullptr;
}

Node entries_of_function(Context& context, Symbol& symbol, Span span) {
  return symbol.is_stored() ? entries_of(context, symbol, span)
                            : Build{span}.operate(op::kMakeList);
}

void define_entries(Context& context, Routine& routine) {
  const Build build{routine.span};
  routine.parameters = {context.temporary("function")};
  const Node function = build.variable(routine.parameters[0]);
  routine.body = operate(lib::kEntries, function);
  for (const auto& [code, symbol] : context.function_values.symbols) {
    routine.body =
        build.branch(build.equal(function, build.literal(code)),
                     entries_of_function(context, *symbol, build.span), std::move(routine.body));
  }
}

}  // namespace

Node code_literal(Context& context, Symbol& symbol, Span span) {
  if (!symbol.code) {
    symbol.kind == SymbolKind::Rule ? make_rule_code(context, symbol)
                                    : make_function_code(context, symbol);
  }
  symbol.usage.written = true;
  return Build{span}.literal(*symbol.code);
}

Node apply_value_as_place(Context& context, Node callee, std::vector<Node> arguments, Span span) {
  if (Symbol* function = known_function(context, callee)) {
    return apply_symbol(context, *function, std::move(arguments), span);
  }
  note_applied(context, arguments.size());
  arguments.insert(arguments.begin(), std::move(callee));
  return Build{span}.node(NodeKind::Apply, std::move(arguments), &lib::kApplyOther);
}

Node apply_value(Context& context, Node callee, std::vector<Node> arguments, Span span) {
  if (arguments.size() != 1 || callee.kind == NodeKind::Literal) {
    return apply_value_as_place(context, std::move(callee), std::move(arguments), span);
  }
  // Indexing is common, and should not build a list of its arguments.
  const Build build{span};
  return context.share_all(
      nodes(std::move(callee), std::move(arguments[0])), [&](const std::vector<Node>& shared) {
        return build.branch(build.has_kind(shared[0], kCollectionKinds),
                            build.operate(lib::kApplyCollection, shared),
                            apply_value_as_place(context, shared[0], nodes(shared[1]), span));
      });
}

Node entries_of_value(Context& context, Node value) {
  const Build build{value.span};
  if (Symbol* function = known_function(context, value)) {
    return entries_of_function(context, *function, build.span);
  }
  std::optional<RoutineId>& entries = context.function_values.entries;
  if (!entries) {
    entries = context.defer_routine(
        {.span = build.span}, [&](Routine& routine) { define_entries(context, routine); },
        Phase::WholeStates);
  }
  return build.call(*entries, nodes(std::move(value)));
}

Node rule_value(Context& context, std::vector<VariableId> parameters, Span span,
                llvm::function_ref<Node(std::optional<VariableId> result)> translate_body) {
  std::vector<Routine> forms;
  forms.push_back({.parameters = parameters, .body = translate_body(std::nullopt)});
  if (has_computed_result_calls(context)) {
    const VariableId result = parameters.emplace_back(context.temporary("result", Binding::Name));
    for (std::size_t count = result_padding(context); count > 0; --count) {
      parameters.push_back(context.temporary("unused", Binding::Name));
    }
    forms.push_back({.parameters = parameters, .body = translate_body(result)});
  }
  return close_forms(context.model, "rule", std::move(forms), span);
}

Node translate(Context& context, const ast::RuleTerm& term) {
  const Nested nested(context);
  std::vector<VariableId> parameters;
  for (const ast::Parameter& parameter : term.parameters) {
    parameters.push_back(context.bind(parameter.name, Binding::Name));
  }
  return rule_value(context, parameters, term.span, [&](std::optional<VariableId> result) {
    if (result) context.scope.variables.push_back(*result);
    return translate(context, *term.body);
  });
}

std::size_t result_padding(Context& context) { return widest_call(context); }

}  // namespace asmc::sema::coreasm
