// The gradual type checker of CoreASM. checker.h tells how it works.
#pragma once

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm::typing {

/// Runs when all files are loaded, and before anything is translated. Fills in `Context::types`.
void check_types(Context& context);

}  // namespace asmc::sema::coreasm::typing
