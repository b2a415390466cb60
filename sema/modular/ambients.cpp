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
Node translate_named(Context& context, const ast::EvalTerm& term, Prelude& prelude) {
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
    prelude.add(context.bind(mention->name), std::move(argument));
    application->arguments.push_back(mention);
  }
  Node node = translate(context, *application);
  // Whether it is assigned does not show here.
  if (Symbol* symbol = context.find(term.name.text)) symbol->usage.written = true;
  return node;
}

}  // namespace

Node translate_ambient(Context& context, const ast::AmbientRule& rule) {
  std::vector<const Symbol*> names;
  for (const ast::Name& name : rule.functions) {
    const Symbol& symbol = context.resolve(name);
    if (!is_divided(symbol)) {
      context.diagnostics.report(name.span, diag::modular::kAmbientHasNoEffect, name.text);
    }
    names.push_back(&symbol);
  }
  std::vector<Node> value = nodes(translate(context, *rule.value));
  Node body = translate(context, *rule.body);
  Node shift = shifted(context, {kind_of(rule.change)}, std::move(value), std::move(body));
  plan_of(context).shifted_names[shift.get<ShiftId>()] = std::move(names);
  return shift;
}

Node translate_eval(Context& context, const ast::EvalTerm& term) {
  Prelude prelude(context.model);
  Node named = translate_named(context, term, prelude);
  std::vector<Node> values;
  for (const ast::Term* value : term.ambient_values) {
    values.push_back(prelude.share(translate(context, *value), "ambient"));
  }
  return prelude.around(
      shifted(context, {.kind = kind_of(term.ambient)}, std::move(values), std::move(named)));
}

void list_divided_names(Context& context) {
  Modular& modular = modular_of(context);
  std::map<const Symbol*, NameId> ids;
  for (Symbol& symbol : context.symbols) {
    if (!is_divided(symbol)) continue;
    DividedName name{.name = symbol.name, .initially = symbol.initially};
    if (symbol.initially && context.model.start && !modular.modules.empty()) {
      name.initialize =
          add_routine(context.model, RoutineKind::Rule, {}, initial_updates(context, symbol));
    }
    name.functions = symbol.functions;
    const NameId id = ids[&symbol] = modular.names.add(std::move(name));
    for (const auto& [arity, function] : symbol.functions) modular.name_of[function] = id;
  }
  for (const auto& [shift, symbols] : plan_of(context).shifted_names) {
    for (const Symbol* symbol : symbols) {
      const auto [entry, is_new] = ids.try_emplace(symbol);
      if (is_new) entry->second = modular.names.add({.name = symbol->name});
      modular.shifts[shift].names.push_back(entry->second);
    }
  }
}

}  // namespace asmc::sema::modular
