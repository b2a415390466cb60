#include "sema/modular/callbacks.h"

#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::modular {
namespace {

void for_each_updated_place(const Node& rule, llvm::function_ref<void(const Node&)> visit) {
  for_each_node(rule, [&](const Node& node) {
    if (node.is_update()) visit(core_of(node.children.front()));
  });
}

/// `locals` are those around `node`; the first `outer` of them are outside a callback that holds
/// it.
void check_locals(Context& context, const Node& node, std::vector<FunctionId>& locals,
                  std::size_t outer) {
  if (node.is_update()) {
    const Node& place = core_of(node.children.front());
    if (place.kind == NodeKind::Read) {
      const auto innermost = llvm::find(llvm::reverse(locals), place.get<FunctionId>());
      const auto depth = static_cast<std::size_t>(locals.rend() - innermost);
      if (depth != 0 && depth <= outer) {
        context.diagnostics.report(place.span, diag::modular::kCallbackAssignsOuter, "local",
                                   context.model.functions[*innermost].name);
      }
    }
  }
  if (node.kind == NodeKind::Local) locals.push_back(node.get<FunctionId>());
  for (const Node& child : node.children) {
    check_locals(context, child, locals, node.kind == NodeKind::Callback ? locals.size() : outer);
  }
  if (node.kind == NodeKind::Local) locals.pop_back();
}

}  // namespace

Node make_callback(Context& context, VariableId outputs, Node rule) {
  const Build build{rule.span};
  const Model& model = context.model;
  modular_of(context).has_callbacks = true;
  Variables by_name;
  add_free_variables(rule, by_name);
  std::erase_if(by_name,
                [&](VariableId id) { return model.variables[id].binding != Binding::Name; });

  for_each_updated_place(rule, [&](const Node& place) {
    if (place.kind != NodeKind::Variable || !by_name.contains(place.get<VariableId>())) return;
    const VariableId variable = place.get<VariableId>();
    context.diagnostics.report(
        place.span, diag::modular::kCallbackAssignsOuter,
        plan_of(context).output_variables.contains(variable) ? "output" : "parameter",
        model.variables[variable].name);
  });

  Prelude prelude(context.model);
  for (const VariableId variable : by_name) {
    const std::string name = model.variables[variable].name;
    const Node value = prelude.share(build.variable(variable), name);
    substitute(rule, variable, value,
               prelude.share(build.node(NodeKind::Callee, {}, variable), name));
  }
  return prelude.around(build.binder(NodeKind::Callback, {outputs}, nodes(std::move(rule))));
}

void check_callbacks(Context& context) {
  std::vector<FunctionId> locals;
  for (const Routine& routine : context.model.routines) {
    check_locals(context, routine.body, locals, 0);
  }
}

}  // namespace asmc::sema::modular
