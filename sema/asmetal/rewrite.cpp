#include "sema/asmetal/rewrite.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::asmetal {
namespace {

bool is_read_of(const Node& node, VariableId variable) {
  return node.kind == NodeKind::Variable && node.get<VariableId>() == variable;
}

}  // namespace

void walk_reachable(const Model& model, std::vector<RoutineId> routines,
                    InitialValues initial_values, llvm::function_ref<void(const Node&)> visit) {
  IdVector<RoutineId, bool> seen(model.routines.size(), false);
  const auto visit_and_follow = [&](const Node& node) {
    visit(node);
    if (const auto* routine = std::get_if<RoutineId>(&node.payload)) {
      routines.push_back(*routine);
    } else if (const auto* code = std::get_if<CodeId>(&node.payload)) {
      llvm::append_range(routines, model.codes[*code].routines);
    } else if (const auto* constant = std::get_if<Constant>(&node.payload)) {
      if (const auto* rule = std::get_if<CodeId>(constant)) {
        llvm::append_range(routines, model.codes[*rule].routines);
      }
    } else if (const auto* function = std::get_if<FunctionId>(&node.payload)) {
      const std::optional<RoutineId> initial = model.functions[*function].initial;
      if (initial && initial_values == InitialValues::Follow) routines.push_back(*initial);
    }
  };
  while (!routines.empty()) {
    const RoutineId routine = routines.back();
    routines.pop_back();
    if (seen[routine]) continue;
    seen[routine] = true;
    for_each_node(model.routines[routine].body, visit_and_follow);
  }
}

bool reaches(const Model& model, const Node& root, llvm::function_ref<bool(const Node&)> test) {
  bool found = false;
  const auto visit = [&](const Node& node) { found = found || test(node); };
  std::vector<RoutineId> callees;
  for_each_node(root, [&](const Node& node) {
    visit(node);
    if (node.kind == NodeKind::Call) callees.push_back(node.get<RoutineId>());
  });
  walk_reachable(model, std::move(callees), InitialValues::Skip, visit);
  return found;
}

bool depends_on_self(const Model& model, const Node& root) {
  return reaches(model, root, [&](const Node& node) {
    return node.kind == NodeKind::Variable &&
           model.variables[node.get<VariableId>()].binding == Binding::Dynamic;
  });
}

bool reads_any(const Node& node, llvm::ArrayRef<FunctionId> functions) {
  return node.kind == NodeKind::Read && llvm::is_contained(functions, node.get<FunctionId>());
}

void substitute(Node& root, VariableId variable, const Node& value) {
  rewrite_nodes(root, [&](Node& node) {
    if (is_read_of(node, variable)) node = value;
  });
}

VariableId rebind(Model& model, Node& root, VariableId from, Binding binding) {
  const VariableId to = model.variables.add({model.variables[from].name, binding});
  rewrite_nodes(root, [&](Node& node) {
    if (is_read_of(node, from)) node.payload = to;
  });
  return to;
}

}  // namespace asmc::sema::asmetal
