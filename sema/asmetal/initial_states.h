// Checks the initial states of all files, and adopts the one of the root that the options name.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

void check_initial_states(Context& context);

}  // namespace asmc::sema::asmetal
