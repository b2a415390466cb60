// A constant for each row of operations.def, beside those of the typed IR.
#pragma once

#include "sema/ir/operations.h"

namespace asmc::loops::op {

using namespace sema::op;  // NOLINT(google-build-using-namespace): one name space for all of them.
using sema::kEffect;
using sema::kImpure;
using sema::kMayFail;
using sema::kOutput;
using sema::kPure;
using sema::kUsesMachine;
using sema::kVariadic;
using sema::Operation;
using sema::Yield;
using sema::op::View;

#define ASMC_OPERATION ASMC_DEFINE_OPERATION
#include "lowering/ir/operations.def"
#undef ASMC_OPERATION

}  // namespace asmc::loops::op
