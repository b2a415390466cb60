// Turns a checked Boolean term into a temporal formula.
//
// Temporal operators are library functions without a definition. Calls that lead to one are
// expanded, connectives and quantifiers above one become those of the formula, and each part that
// is free of them becomes an atom. Equal calls are expanded once, and share the result.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

SubformulaId add_to_formula(Context& context, Formula& formula, const Node& term);

}  // namespace asmc::sema::asmetal
