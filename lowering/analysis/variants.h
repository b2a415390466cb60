// The cheaper runtime functions that can stand in for an operation, given its operands' shapes.
#pragma once

#include "lowering/ir/node.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {

/// The cheapest operation that does what an Operate node does. It may be the node's own.
const Operation& select_variant(const Node& node);

/// Whether an operation may fail on these operands, in checking their kinds or in its own work.
bool may_fail(const Operation& operation, llvm::ArrayRef<Node> operands);

}  // namespace asmc::loops
