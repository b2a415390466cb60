// Lets agents be suspended.
//
// Rewrites each routine that may block into its resumable form and leaves the others alone; guards
// the places that must not block; and wraps the model's step, so that a move takes up the agent's
// suspended work instead of its program, and runs the callbacks that are due.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void make_suspendable(Context& context);

}  // namespace asmc::sema::modular
