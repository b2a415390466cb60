// Gives module instances, ambients and do-block instances their own locations.
//
// Rewrites each use of a controlled function `x(a)` to `x(instance, ambient..., a)`, as far as an
// instance or an ambient can be in force there, and each use of a block's state to one that is
// keyed by agent, ambient and path. Shifts become Lets. What a callee cannot know when compiling is
// handed down in Dynamic variables, which it copies at once, so that an argument passed by name
// keeps the surroundings in which it was written.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void localize(Context& context);

}  // namespace asmc::sema::modular
