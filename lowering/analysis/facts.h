// What is learnt about variables from how a guard turned out, or from an operation not failing.
#pragma once

#include <utility>
#include <vector>

#include "lowering/ir/node.h"

namespace asmc::loops {

/// Each variable's value is within the shape beside it. The nodes must have been given their
/// shapes.
using Facts = std::vector<std::pair<VariableId, Shape>>;

Facts facts_if(const Node& guard, bool outcome);
Facts facts_after(const Node& operation);

}  // namespace asmc::loops
