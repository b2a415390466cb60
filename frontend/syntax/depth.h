// Bounds the depth of a syntax tree, so that every later stage may recurse over it.
#pragma once

#include "frontend/ast/node.h"
#include "frontend/diagnostics.h"

namespace asmc::syntax {

// The parser bounds its own recursion, but reads a chain such as `a + b + c` in a loop.
void check_depth(const ast::Node& root, const SourceLimits& limits, Diagnostics& diagnostics);

}  // namespace asmc::syntax
