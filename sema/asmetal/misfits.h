// Finds initial values that lie outside their function's codomain.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

/// Goes by what can be computed from literals. It needs all rules to be checked.
void warn_of_misfits(Context& context);

}  // namespace asmc::sema::asmetal
