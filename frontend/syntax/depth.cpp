#include "frontend/syntax/depth.h"

#include <utility>
#include <vector>

#include "frontend/ast/walk.h"
#include "frontend/diagnostics/syntax.h"

namespace asmc::syntax {

void check_depth(const ast::Node& root, const SourceLimits& limits, Diagnostics& diagnostics) {
  std::vector<const ast::Node*> level = {&root};
  for (uint64_t depth = 0; !level.empty(); ++depth) {
    if (depth > limits.max_nesting) {
      diagnostics.report(level.front()->span, diag::syntax::kTooDeep, limits.max_nesting)
          .hint("each operator of a chain counts as a level");
      return;
    }
    std::vector<const ast::Node*> below;
    for (const ast::Node* node : level) {
      ast::for_each_child(*node, [&](const ast::Node& child) { below.push_back(&child); });
    }
    level = std::move(below);
  }
}

}  // namespace asmc::syntax
