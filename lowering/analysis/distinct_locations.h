// Proves that the rounds of nested loops update different locations.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// `path` leads from outside the loops down to an Update, which is its last node.
bool updates_distinct_locations(llvm::ArrayRef<const Node*> path, const Program& program);

}  // namespace asmc::loops
