// Proves which elements a model treats alike.
#pragma once

#include "lowering/reductions/findings.h"
#include "sema/ir/model.h"

namespace asmc::reductions {

/// Takes the typed IR as sema leaves it, and rewrites it as thorough.h says. A permutation that no
/// listed asymmetry speaks against maps each run of the thorough model to another.
Symmetry prove_symmetry(sema::Model& model);

}  // namespace asmc::reductions
