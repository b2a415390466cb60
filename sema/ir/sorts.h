// The sort of a term is a declared type, a data type, or "any". It says what the text promises: a
// term of any sort may be undef, and both languages let some mismatches pass. So lowering takes
// representations from the values that can really arise, and never from a sort.
#pragma once

#include "sema/ir/model.h"

namespace asmc::sema {

/// Gives a sort to each term and variable that a checker has left without one, where its literal,
/// its operation, its function or its parts tell.
void complete_sorts(Model& model);

}  // namespace asmc::sema
