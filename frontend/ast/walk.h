// Generic traversal of the syntax tree.
#pragma once

#include "frontend/ast/node.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace asmc::ast {

// Calls `visit` on each direct child of `node`.
void for_each_child(const Node& node, llvm::function_ref<void(const Node&)> visit);

// Calls `visit` on `root` and on everything below it, parents first.
void walk(const Node& root, llvm::function_ref<void(const Node&)> visit);

}  // namespace asmc::ast
