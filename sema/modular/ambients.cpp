#include "sema/modular/ambients.h"

#include "frontend/diagnostics/modular.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::modular {
namespace {

ShiftKind kind_of(ast::AmbientChange change) {
  if (change == ast::AmbientChange::Push) return ShiftKind::Push;
  return change == ast::AmbientChange::Insert ? ShiftKind::Insert : ShiftKind::Set;
}

ShiftKind kind_of(ast::EvalAmbient ambient) {
  if (ambient == ast::EvalAmbient::Global) return ShiftKind::Global;
  return ambient == ast::EvalAmbient::Canonical ? ShiftKind::Canonical : ShiftKind::Set;
}

/// What an `eval` names, applied to arguments that `bindings` evaluates outside the shift.
Node translate_named(Context& context, const ast::EvalTerm& term, Bindings& bindings) {
  std::vector<Node> arguments = translate(context, term.arguments);
  const bool in_main_file = term.ambient == ast::EvalAmbient::Global;
  const coreasm::TopLevel top_level(
      context, in_main_file ? context.namespaces.front() : *context.scope.names);

  ast::Arena arena;
  auto* application = arena.make<ast::ApplyTerm>(term.span);
  application->name = term.name;
  for (Node& argument : arguments) {
    auto* mention = arena.make<ast::ApplyTerm>(argument.span);
    mention->name = {"argument " + std::to_string(application->arguments.size()), argument.span};
    bindings.add(context.bind(mention->name), std::move(argument));
    application->arguments.push_back(mention);
  }
  Node node = translate(context, *application);
  // Whether it is assigned does not show here.
  if (Symbol* symbol = context.find(term.name.text)) symbol->usage.written = true;
  return node;
}

}  // namespace

Node translate_ambient(Context& context, const ast::AmbientRule& rule) {
  Shift shift{.kind = kind_of(rule.change)};
  for (const ast::Name& name : rule.functions) {
    const Symbol& symbol = context.resolve(name);
    if (!is_partitioned(symbol)) {
      context.diagnostics.report(name.span, diag::modular::kAmbientHasNoEffect, name.text);
    }
    shift.functions.push_back(&symbol);
  }
  std::vector<Node> value = nodes(translate(context, *rule.value));
  return shifted(context, std::move(shift), std::move(value), translate(context, *rule.body));
}

Node translate_eval(Context& context, const ast::EvalTerm& term) {
  Bindings bindings(context.model);
  Node named = translate_named(context, term, bindings);
  std::vector<Node> values;
  for (const ast::Term* value : term.ambient_values) {
    values.push_back(bindings.share(translate(context, *value), "ambient"));
  }
  return bindings.around(
      shifted(context, {.kind = kind_of(term.ambient)}, std::move(values), std::move(named)));
}

}  // namespace asmc::sema::modular
