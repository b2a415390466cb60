// A constant for each row of operations.def, such as `op::kEqual` or `op::coreasm::kHead`.
#pragma once

#include "sema/ir/operation.h"

namespace asmc::sema::op {

using enum Operand;

inline namespace core {}

#define ASMC_OPERATION(group, ...)   \
  namespace group {                  \
  ASMC_DEFINE_OPERATION(__VA_ARGS__) \
  }
#include "sema/ir/operations.def"
#undef ASMC_OPERATION

}  // namespace asmc::sema::op
