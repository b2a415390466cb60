// What a model tells the outside about its functions: their types, and the values that they refuse.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

TypeId type_of(Context& context, const Domain* domain);

/// Fills in the types, overload keys and update checks of all functions.
void describe_functions(Context& context);

}  // namespace asmc::sema::asmetal
