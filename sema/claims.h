// Lets invariants and properties speak of locations that are still undef.
#pragma once

#include "sema/ir/model.h"

namespace asmc::sema {

/// Rewrites the invariants and properties of a finished model so that undef fails nothing in them:
///
///   heat + 1 > 30   =>   let h = heat in if h = undef then false else h + 1 > 30
///
/// The functions that they call are copied, since rules still need the strict ones. A term that had
/// a value other than undef keeps it.
void tolerate_undef_in_claims(Model& model);

}  // namespace asmc::sema
