// `-D` for AsmetaL.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

/// Once the files are loaded: replaces or supplies the definitions of static and derived constants,
/// and of subsets. False after an error.
bool apply_overrides(Context& context);

}  // namespace asmc::sema::asmetal
