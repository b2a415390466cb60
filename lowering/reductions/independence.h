// Finds out what it takes to tell that a move is independent of all that others may do.
#pragma once

#include "lowering/reductions/findings.h"
#include "sema/ir/model.h"

namespace asmc::reductions {

/// Takes the typed IR once services have been expanded, and rewrites it as marks.h says. The movers
/// are the agents; or, if the main rule is a `choose`, its bindings.
Independence find_independence(sema::Model& model);

}  // namespace asmc::reductions
