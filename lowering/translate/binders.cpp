// Turns comprehensions, quantifiers and forall into loops.

#include <utility>

#include "lowering/translate/bindings.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

Node for_each_binding(Context& context, const sema::Node& node, const Scope& scope, Visit visit) {
  Prelude prelude(context.program);
  Node loops = Bindings(context, node, scope, prelude).for_each(visit);
  return prelude.around(std::move(loops));
}

}  // namespace

Node translate_collect(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const VariableId builder = context.program.add_variable("items");
  return build.collect(*node.get<const Operation*>(), builder,
                       for_each_binding(context, node, scope, [&](const Scope& inner) {
                         return build.with(Kind::Gather, builder,
                                           nodes(translate(context, part(node, 1), inner)));
                       }));
}

Node translate_exists(Context& context, const sema::Node& node, const Scope& scope) {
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
  Prelude prelude(context.program);
  const VariableId total =
      prelude.bind(translate(context, node.children[0], scope),
                   context.model.variables[node.variables[0]].name, Mutability::Mutable);
  const Domain domain(context, node.children[1], scope, prelude);
  Scope inner = context.bind(scope, node.variables[0], ByValue{total});
  const VariableId item = context.bind_value(inner, node.variables[1]);
  Node loop = domain.loop(context.program, item,
                          build.assign(total, translate(context, node.children[2], inner)));
  return prelude.around(build.par(std::move(loop), build.variable(total)));
}

Node translate_forall(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const bool is_sequential = node.kind == NodeKind::Foreach;
  Node otherwise = translate(context, part(node, 2), scope);
  Prelude prelude(context.program);
  const VariableId none = otherwise.is_skip()
                              ? VariableId()
                              : prelude.bind(build.constant(true), "none", Mutability::Mutable);
  Node loops = for_each_binding(context, node, scope, [&](const Scope& inner) {
    Node body = translate(context, part(node, 1), inner);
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

}  // namespace asmc::loops::translate
