// Turns queries into loops.

#include <utility>

#include "lowering/translate/bindings.h"

namespace asmc::loops::translate {
namespace {

using sema::QueryKind;

Node for_each_binding(Context& context, const sema::Node& node, const Scope& scope, Visit visit) {
  Prelude prelude(context.program);
  Node loops = Bindings(context, node, scope, prelude).for_each(visit);
  return prelude.around(std::move(loops));
}

Node translate_collect(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const VariableId builder = context.program.add_variable("items");
  return build.collect(*node.get<sema::Query>().collection, builder,
                       for_each_binding(context, node, scope, [&](const Scope& inner) {
                         return build.with(Kind::Gather, builder,
                                           nodes(translate(context, node.body(), inner)));
                       }));
}

// Whether some binding decides the quantifier.
Node translate_search(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const VariableId found = prelude.bind(build.constant(false), "found", Mutability::Mutable);
  const VariableId done = context.program.add_variable("done");
  Node search = for_each_binding(context, node, scope, [&](const Scope&) {
    return build.par(build.assign(found, build.constant(true)), build.with(Kind::Leave, done));
  });
  return prelude.around(
      build.par(build.with(Kind::Escape, done, nodes(std::move(search))), build.variable(found)));
}

Node translate_fold(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const sema::VariableId accumulator = node.get<sema::Query>().accumulator;
  Prelude prelude(context.program);
  const VariableId total = prelude.bind(
      build.variable(std::get<ByValue>(context.meaning_of(accumulator, scope)).variable),
      context.model.variables[accumulator].name, Mutability::Mutable);
  const Scope within = context.bind(scope, accumulator, ByValue{total});
  Node loop = for_each_binding(context, node, within, [&](const Scope& inner) {
    return build.assign(total, translate(context, node.body(), inner));
  });
  return prelude.around(build.par(std::move(loop), build.variable(total)));
}

Node translate_forall(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const bool is_sequential = node.is(QueryKind::Foreach);
  Node otherwise = translate(context, node.otherwise(), scope);
  Prelude prelude(context.program);
  const VariableId none = otherwise.is_skip()
                              ? VariableId()
                              : prelude.bind(build.constant(true), "none", Mutability::Mutable);
  Node loops = for_each_binding(context, node, scope, [&](const Scope& inner) {
    Node body = translate(context, node.body(), inner);
    if (is_sequential) body = build.commit(std::move(body));
    return none.valid() ? build.par(build.assign(none, build.constant(false)), std::move(body))
                        : body;
  });
  if (none.valid()) {
    if (is_sequential) otherwise = build.commit(std::move(otherwise));
    loops = build.par(std::move(loops), build.when(build.variable(none), std::move(otherwise)));
  }
  return prelude.around(is_sequential ? build.node(Kind::Seq, nodes(std::move(loops)))
                                      : std::move(loops));
}

}  // namespace

Node translate_query(Context& context, const sema::Node& node, const Scope& scope) {
  switch (node.get<sema::Query>().kind) {
    case QueryKind::Exists:
      return translate_search(context, node, scope);
    case QueryKind::Every:
      return context.at(node, scope).apply(op::kNot, translate_search(context, node, scope));
    case QueryKind::Collect:
      return translate_collect(context, node, scope);
    case QueryKind::Fold:
      return translate_fold(context, node, scope);
    case QueryKind::Choose:
      return translate_choose(context, node, scope);
    case QueryKind::Forall:
    case QueryKind::Foreach:
      break;
  }
  return translate_forall(context, node, scope);
}

}  // namespace asmc::loops::translate
