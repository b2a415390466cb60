// Proves that the rounds of nested loops update different locations.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// `path` leads from outside the loops down to an Update, which is its last node.
bool updates_distinct_locations(llvm::ArrayRef<const Node*> path, const Program& program);
/// The same for any terms that stand at the end of the path, taken together.
bool differ_in_each_round(llvm::ArrayRef<Node> terms, llvm::ArrayRef<const Node*> path,
                          const Program& program);
/// Whether the shapes of their arguments show that two Updates are never of one location.
bool lie_apart(const Node& update, const Node& other);

}  // namespace asmc::loops
