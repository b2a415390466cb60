// Gives a location to each variable that is updated, directly or by a rule that it is passed to.
//
//   a rule's parameter        is passed by name, so that the update reaches the caller's location
//   let, forall, choose, ...  binds a temporary location, which starts with the variable's value
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

void locate_updated_variables(Context& context);

}  // namespace asmc::sema::asmetal
