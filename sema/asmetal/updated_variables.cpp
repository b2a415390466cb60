#include "sema/asmetal/updated_variables.h"

#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/rewrite.h"

namespace asmc::sema::asmetal {
namespace {

using Variables = std::set<VariableId>;

// Visits each argument of a call that goes to an updated parameter.
void for_each_location_argument(const Model& model, const Variables& updated, const Node& node,
                                llvm::function_ref<void(VariableId, const Node&)> visit) {
  if (node.kind != NodeKind::Call) return;
  const Routine& callee = model.routines[node.get<RoutineId>()];
  for (const auto [parameter, argument] : llvm::zip(callee.parameters, node.children)) {
    if (updated.contains(parameter)) visit(parameter, argument);
  }
}

Variables find_updated(const Model& model) {
  Variables updated;
  const auto mark = [&](const Node& place) {
    if (place.kind != NodeKind::Variable) return;
    const auto variable = place.get<VariableId>();
    if (model.variables[variable].binding != Binding::Dynamic) updated.insert(variable);
  };
  const auto visit = [&](const Node& node) {
    if (node.kind == NodeKind::Update) mark(node.children.front());
    for_each_location_argument(model, updated, node,
                               [&](VariableId, const Node& argument) { mark(argument); });
  };
  std::size_t known = 0;
  do {
    known = updated.size();
    for (const Routine& routine : model.routines) for_each_node(routine.body, visit);
  } while (updated.size() != known);
  return updated;
}

bool is_place(const Model& model, const Node& node) {
  if (node.kind == NodeKind::Let) return is_place(model, node.children.back());
  if (node.kind == NodeKind::Read) {
    return model.functions[node.get<FunctionId>()].role != Role::Monitored;
  }
  return node.kind == NodeKind::Variable;
}

void check_passing(Context& context, const Variables& updated, const Node& node) {
  const Model& model = context.model;
  for_each_location_argument(model, updated, node, [&](VariableId parameter, const Node& argument) {
    if (is_place(model, argument)) return;
    context.diagnostics.report(argument.span, diag::kNotALocation, model.variables[parameter].name);
  });
  if (node.kind != NodeKind::Closure) return;
  const Routine& closure = model.routines[model.codes[node.get<CodeId>()].routines.front()];
  for (const VariableId captured : closure.parameters) {
    if (!updated.contains(captured)) continue;
    context.diagnostics.report(node.span, diag::kUpdatedCapture, model.variables[captured].name);
  }
}

void add_temporaries(Model& model, const Variables& updated, Node& binder) {
  if (binder.is(QueryKind::Exists)) return;  // A scenario's copy of the head of a `choose`.
  const Build build{binder.span};
  for (const VariableId variable : binder.variables) {
    if (!updated.contains(variable)) continue;
    // After the body of a `forall` or a `choose` comes the rule for when there is no binding.
    Node& body = *(binder.children.end() - (binder.kind == NodeKind::Let ? 1 : 2));
    const VariableId place = rebind(model, body, variable, Binding::Name);
    Node start = build.update(build.variable(place), build.variable(variable));
    body = build.binder(NodeKind::Temporary, {place},
                        nodes(build.seq(nodes(std::move(start), std::move(body)))));
  }
}

}  // namespace

void locate_updated_variables(Context& context) {
  Model& model = context.model;
  const Variables updated = find_updated(model);
  if (updated.empty()) return;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) { check_passing(context, updated, node); });
  }
  for (Routine& routine : model.routines) {
    for (const VariableId parameter : routine.parameters) {
      if (updated.contains(parameter)) model.variables[parameter].binding = Binding::Name;
    }
    rewrite_nodes(routine.body, [&](Node& node) { add_temporaries(model, updated, node); });
  }
}

}  // namespace asmc::sema::asmetal
