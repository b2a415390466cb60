#include "sema/walk.h"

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

}  // namespace asmc::sema
