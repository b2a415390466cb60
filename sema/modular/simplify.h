// Rewrites the rules that may block into the few forms that resumable.h knows.
#pragma once

#include "sema/modular/blocking.h"

namespace asmc::sema::modular {

/// Removes one Choose, Foreach or Try, the `ifnone` of a Forall, or the by-value arguments of a
/// Call that are not stable. False if the rule is none of these.
bool simplify(Node& rule, Model& model);

}  // namespace asmc::sema::modular
