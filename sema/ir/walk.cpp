#include "sema/ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {

void for_each_node(const Node& root, llvm::function_ref<void(const Node&)> visit) {
  visit(root);
  for (const Node& child : root.children) for_each_node(child, visit);
}

void rewrite_nodes(Node& root, llvm::function_ref<void(Node&)> rewrite) {
  for (Node& child : root.children) rewrite_nodes(child, rewrite);
  rewrite(root);
}

bool mentions(const Node& root, VariableId variable) {
  const auto* used = std::get_if<VariableId>(&root.payload);
  return (used != nullptr && *used == variable) ||
         llvm::any_of(root.children, [&](const Node& child) { return mentions(child, variable); });
}

std::vector<VariableId> free_variables(const Model& model, const Node& root) {
  // Each binder of a source text has variables of its own, so scopes need no tracking.
  std::vector<VariableId> known;
  std::vector<VariableId> free;
  for_each_node(root, [&](const Node& node) {
    llvm::append_range(known, node.variables);
    if (node.kind != NodeKind::Variable) return;
    const auto variable = node.get<VariableId>();
    if (model.variables[variable].binding == Binding::Dynamic) return;
    if (llvm::is_contained(known, variable)) return;
    known.push_back(variable);
    free.push_back(variable);
  });
  return free;
}

}  // namespace asmc::sema
