// Rewrites the rules that may block into the few forms that resumable.h knows.
#pragma once

#include "lowering/services/make.h"

namespace asmc::services {

/// Removes one Choose, Foreach or Try, the `ifnone` of a Forall, or the by-value arguments of a
/// Call that are not stable. False if the rule is none of these.
bool to_basic_form(Node& rule, Model& model);

}  // namespace asmc::services
