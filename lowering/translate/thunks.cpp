// Arguments by name that are passed at run time. A thunk is a closure over the variables that the
// argument mentions, so it is plain data, and a dispatcher for each facet calls its code.

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/variables.h"
#include "lowering/translate/context.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

constexpr std::array<const char*, kFacetCount> kFacetNames{"argument_value", "argument_location",
                                                           "argument_callee"};

Node location_of(Context& context, const Build& build, Scoped argument) {
  const auto known = [&](FunctionId function, std::vector<Node> arguments) {
    context.escaped.insert(function);
    return build.operate(op::kMakeList,
                         prepended(build.integer(function.index), std::move(arguments)));
  };
  const auto computed = [](Node location) { return location; };
  return translate_place(context, *argument.node, argument.scope, {known, computed});
}

}  // namespace

Node make_thunk(Context& context, Scoped argument, sema::VariableId parameter) {
  const auto& [node, scope] = argument;
  const Build build = context.at(*node, scope);
  if (node->kind == NodeKind::Variable) {
    const Meaning meaning = context.meaning_of(node->get<sema::VariableId>(), scope);
    if (const auto* thunk = std::get_if<ByThunk>(&meaning)) return build.variable(thunk->variable);
  }
  // The facets in order, with `skip` for one that is never asked for.
  Node facets = build.par(translate(context, *node, scope));
  facets.children.push_back(
      context.usage.is_place(parameter) ? location_of(context, build, argument) : build.skip());
  facets.children.push_back(context.usage.is_callee(parameter) ? callee_of(context, *node, scope)
                                                               : build.skip());
  const std::vector<VariableId> captured = free_variables(facets, context.program);

  Thunk thunk{context.program.declarations.codes.add({"argument", sema::CodeKind::Function}),
              captured.size()};
  for (std::size_t facet = 0; facet < kFacetCount; ++facet) {
    if (facets.children[facet].is_skip()) continue;
    thunk.facets.at(facet) = outline_routine(context.program, kFacetNames.at(facet),
                                             std::move(facets.children[facet]), captured);
  }
  context.thunks.push_back(thunk);
  return build.operate(op::kMakeClosure,
                       prepended(build.constant(thunk.code), build.variables(captured)));
}

Node ask_thunk(Context& context, const Build& build, VariableId thunk, Facet facet) {
  const auto index = static_cast<std::size_t>(facet);
  RoutineId& dispatcher = context.thunk_dispatchers.at(index);
  if (!dispatcher.valid()) {
    dispatcher = context.add_routine(kFacetNames.at(index), kNoSite, {"thunk"});
    context.program.routines[dispatcher].gives_value = true;
  }
  return build.call(dispatcher, nodes(build.variable(thunk)));
}

Node callee_of(Context& context, const sema::Node& node, const Scope& scope) {
  if (node.kind == NodeKind::NameArgument) return translate(context, node.children[1], scope);
  if (node.kind != NodeKind::Callee && node.kind != NodeKind::Variable)
    return translate(context, node, scope);
  const Meaning meaning = context.meaning_of(node.get<sema::VariableId>(), scope);
  if (const auto* argument = std::get_if<Scoped>(&meaning))
    return callee_of(context, *argument->node, argument->scope);
  if (const auto* thunk = std::get_if<ByThunk>(&meaning)) {
    return ask_thunk(context, context.at(node, scope), thunk->variable, Facet::Callee);
  }
  return translate(context, {NodeKind::Variable, node.span, node.payload}, scope);
}

void complete_thunk_dispatchers(Context& context) {
  const Build build;
  for (std::size_t facet = 0; facet < kFacetCount; ++facet) {
    if (!context.thunk_dispatchers.at(facet).valid()) continue;
    Routine& dispatcher = context.program.routines[context.thunk_dispatchers.at(facet)];
    const auto part = [&](std::size_t index) {
      return build.apply(op::kItemAt, build.variable(dispatcher.parameters[0]),
                         build.integer(static_cast<std::int64_t>(index)));
    };
    Prelude prelude(context.program);
    const Node code =
        prelude.share(build.apply(op::kCodeOf, build.variable(dispatcher.parameters[0])), "code");
    Node body = build.fail("this argument cannot be used in this way");
    for (const Thunk& thunk : llvm::reverse(context.thunks)) {
      if (!thunk.facets.at(facet).valid()) continue;
      std::vector<Node> captured;
      while (captured.size() < thunk.captures) captured.push_back(part(captured.size() + 1));
      body = build.branch(build.apply(op::kEqual, code, build.constant(thunk.code)),
                          build.call(thunk.facets.at(facet), std::move(captured)), std::move(body));
    }
    dispatcher.body = prelude.around(std::move(body));
  }
}

}  // namespace asmc::loops::translate
