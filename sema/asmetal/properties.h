// Checks invariants, temporal formulas and fairness conditions.
#pragma once

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

Condition check_invariant(Context& context, const Scope& scope,
                          const ast::InvariantDecl& invariant);

/// Adds those of every loaded file to the model.
void check_properties(Context& context);

}  // namespace asmc::sema::asmetal
