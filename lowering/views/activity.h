// The conditions at the head of a rule, which select members as a guard would.
#pragma once

#include "lowering/views/terms.h"

namespace asmc::views {

/// A term that is false only if the rule would evaluate nothing else, and yield nothing.
Node activity_of(const Node& rule, Terms& terms);

}  // namespace asmc::views
