// What a model tells the outside about its functions: their types, and the values that they refuse.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

/// A domain as the sort of a term, which needs no list of its members.
TypeId sort_of(Context& context, const Domain* domain);
/// The same type, described in full.
TypeId type_of(Context& context, const Domain* domain);

/// Fills in the types, overload keys and update checks of all functions.
void describe_functions(Context& context);

}  // namespace asmc::sema::asmetal
