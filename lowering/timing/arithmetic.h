// What operations make of readings.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "lowering/timing/demands.h"
#include "sema/ir/node.h"

namespace asmc::loops::timing {

/// Of an Operate or a ShortCircuit. An operation that it does not follow exposes its operands.
Estimate operate(const sema::Node& node, llvm::ArrayRef<Estimate> operands, Demands& demands);

}  // namespace asmc::loops::timing
