// Visiting the nodes of a checked model.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// Parents first.
void for_each_node(const Node& root, llvm::function_ref<void(const Node&)> visit);
/// Children first, so that what `rewrite` makes is not visited again.
void rewrite_nodes(Node& root, llvm::function_ref<void(Node&)> rewrite);

/// Whether `root`, or a node below it, reads or assigns the variable.
bool mentions(const Node& root, VariableId variable);

/// The variables that `root` mentions but does not bind, in order, leaving out dynamic ones.
std::vector<VariableId> free_variables(const Model& model, const Node& root);

}  // namespace asmc::sema
