// Rule calls. Arguments are passed by name, and the location before `<-` is one more of them.
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

Node call_rule(Context& context, Symbol& rule, const ast::Terms& written,
               std::optional<Node> result, Span span);

/// In `Twice(Greet("you"))`, the argument is a call that the parameter then stands for.
Node deferred_call(Context& context, Symbol& rule, const ast::ApplyTerm& call) {
  return rule_value(context, {}, call.span, [&](std::optional<VariableId> result) {
    std::optional<Node> location;
    if (result) location = Build{call.span}.variable(*result);
    return call_rule(context, rule, call.arguments, std::move(location), call.span);
  });
}

/// `rule` is null if the callee is computed.
Node translate_argument(Context& context, const ast::Term& argument, const Symbol* rule,
                        std::size_t index) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&argument);
  if (name == nullptr || context.find_variable(name->name.text))
    return translate(context, argument);
  Symbol& symbol = context.resolve(name->name);
  if (symbol.kind == SymbolKind::Rule && !name->arguments.empty() &&
      (!has_result(symbol) || uses_parameter(context, rule, index, ParameterUse::Called))) {
    return deferred_call(context, symbol, *name);
  }
  if (symbol.kind == SymbolKind::State && !symbol.usage.written) {
    symbol.usage.written = uses_parameter(context, rule, index, ParameterUse::Assigned);
  }
  if (as_bare_name(name) == nullptr || !is_function(symbol) ||
      !uses_parameter(context, rule, index, ParameterUse::Applied)) {
    return translate(context, argument);
  }
  return Build{argument.span}.node(NodeKind::NameArgument,
                                   nodes(bare_value(context, symbol, argument.span),
                                         code_literal(context, symbol, argument.span)));
}

std::vector<Node> translate_arguments(Context& context, const ast::Terms& arguments,
                                      const Symbol* rule) {
  std::vector<Node> translated;
  for (const ast::Term* argument : arguments) {
    translated.push_back(translate_argument(context, *argument, rule, translated.size()));
  }
  return translated;
}

std::optional<Node> translate_result(Context& context, const ast::Term* location) {
  if (location == nullptr) return std::nullopt;
  return translate_place(context, *location);
}

/// Each of the locations is optional.
Node then_check_all(Context& context, Node rule, const ast::Terms& locations) {
  for (const ast::Term* location : locations) {
    if (location != nullptr) rule = then_check(context, std::move(rule), *location);
  }
  return rule;
}

Node call_rule(Context& context, Symbol& rule, const ast::Terms& written,
               std::optional<Node> result, Span span) {
  std::vector<Node> arguments = translate_arguments(context, written, &rule);
  if (arguments.size() != parameter_count(rule)) {
    return failure(
        warn_of_argument_count(context, rule, parameter_count(rule), written.size(), span));
  }
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (context.types.has_seen(*written[index])) continue;
    arguments[index] = guarded(context, rule, index, std::move(arguments[index]));
  }
  if (result) arguments.push_back(std::move(*result));
  return then_check_all(context,
                        result
                            ? call_with_result(context, rule, std::move(arguments), span)
                            : Build{span}.call(rule_routine(context, rule), std::move(arguments)),
                        written);
}

Node invoke(Context& context, Node callee, const ast::Terms& written, std::optional<Node> result,
            Span span) {
  const Build build{span};
  std::vector<Node> children = translate_arguments(context, written, nullptr);
  children.insert(children.begin(), std::move(callee));
  if (result) {
    children.push_back(std::move(*result));
    children.resize(children.size() + result_padding(context), build.undef());
  }
  return then_check_all(context, build.node(NodeKind::Invoke, std::move(children)), written);
}

Node call(Context& context, const ast::CallRule& rule, std::optional<Node> result) {
  const Build build{rule.span};
  const std::optional<VariableId> variable = context.find_variable(rule.name.text);
  const bool is_parameter = variable && context.is_by_name(*variable);
  Symbol* declared = context.find(rule.name.text);
  if (!is_parameter && declared != nullptr && declared->kind == SymbolKind::Rule) {
    return call_rule(context, *declared, rule.arguments, std::move(result), rule.span);
  }
  if (variable) {
    return invoke(context, build.variable(*variable), rule.arguments, std::move(result), rule.span);
  }
  Symbol& holder = context.resolve(rule.name);
  if (!holder.usage.first_call) holder.usage.first_call = rule.name.span;
  return context.share(bare_value(context, holder, rule.name.span), "rule", [&](const Node& held) {
    return build.branch(build.equal(held, build.undef()),
                        build.fail("there is no rule named '" + rule.name.text + "'"),
                        invoke(context, held, rule.arguments, std::move(result), rule.span));
  });
}

Node call(Context& context, const ast::ComputedCallRule& rule, std::optional<Node> result) {
  return invoke(context, translate(context, *rule.callee), rule.arguments, std::move(result),
                rule.span);
}

/// Runs the calls in parallel, and then what `translate_body` makes with their results in scope.
Node bind_results(Context& context, llvm::ArrayRef<ast::ResultBinding> bindings, const Build& build,
                  llvm::function_ref<Node()> translate_body) {
  std::vector<VariableId> results;
  std::vector<Node> calls;
  for (const ast::ResultBinding& binding : bindings) {
    Node result = build.variable(results.emplace_back(context.temporary("result", Binding::Name)));
    const auto* named = ast::dyn_cast<ast::CallRule>(binding.call);
    calls.push_back(
        named != nullptr
            ? call(context, *named, std::move(result))
            : call(context, *ast::cast<ast::ComputedCallRule>(binding.call), std::move(result)));
  }
  const Nested nested(context);
  std::vector<VariableId> variables;
  for (const ast::ResultBinding& binding : bindings) {
    variables.push_back(context.bind(binding.variable));
  }
  Node body = translate_body();
  for (const auto& [variable, result, binding] : llvm::zip(variables, results, bindings)) {
    Node value = checked_arrival(context, *binding.call, build.variable(result));
    body = build.let(variable, std::move(value), std::move(body));
  }
  // A clash on a result ends the sequence, but is dropped with the result, so it must be noticed.
  const VariableId agreed = context.temporary("agreed", Binding::Mutable);
  body = build.seq(nodes(build.par(std::move(calls)), build.assign(agreed, build.boolean(true)),
                         std::move(body)));
  for (const VariableId result : results) {
    body = build.binder(NodeKind::Temporary, {result}, nodes(std::move(body)));
  }
  Node check = build.branch(build.variable(agreed), build.skip(),
                            build.fail("the called rule gives 'result' two different values"));
  return build.let(agreed, build.boolean(false),
                   build.seq(nodes(std::move(body), std::move(check))));
}

Node bind_from(Context& context, const ast::LetResultRule& rule,
               llvm::ArrayRef<ast::ResultBinding> bindings) {
  if (bindings.empty()) return translate(context, *rule.body);
  const std::size_t together = rule.successive ? 1 : bindings.size();
  return bind_results(context, bindings.take_front(together), Build{rule.span},
                      [&] { return bind_from(context, rule, bindings.drop_front(together)); });
}

}  // namespace

Node translate(Context& context, const ast::CallRule& rule) {
  return then_check_all(context, call(context, rule, translate_result(context, rule.result)),
                        {rule.result});
}

Node translate(Context& context, const ast::ComputedCallRule& rule) {
  return then_check_all(context, call(context, rule, translate_result(context, rule.result)),
                        {rule.result});
}

Node translate(Context& context, const ast::LetResultRule& rule) {
  return bind_from(context, rule, rule.bindings);
}

Node call_in_term(Context& context, Symbol& rule, const ast::ApplyTerm& term) {
  if (!has_result(rule)) {
    return failure(
        context.diagnostics.report(term.span, diag::coreasm::kRuleWithoutResult, rule.name)
            .note(rule.span, "it is declared here"));
  }
  const VariableId result = context.temporary("result", Binding::Name);
  return value_of_result(
      context, result,
      call_rule(context, rule, term.arguments, Build{term.span}.variable(result), term.span));
}

}  // namespace asmc::sema::coreasm
