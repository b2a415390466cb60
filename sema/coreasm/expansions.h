// The library functions that are spelt out in the core language, so that the runtime never has to
// call back into a model. Each is an `Expansion`.
#pragma once

#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm::expand {

Node map(Context& context, const Build& build, std::vector<Node> arguments);
Node filter(Context& context, const Build& build, std::vector<Node> arguments);
Node fold_left(Context& context, const Build& build, std::vector<Node> arguments);
Node fold_right(Context& context, const Build& build, std::vector<Node> arguments);
Node zip_with(Context& context, const Build& build, std::vector<Node> arguments);
Node sum(Context& context, const Build& build, std::vector<Node> arguments);
Node size(Context& context, const Build& build, std::vector<Node> arguments);
Node domain(Context& context, const Build& build, std::vector<Node> arguments);
Node range(Context& context, const Build& build, std::vector<Node> arguments);

// The tests of backgrounds.
Node is_anything(Context& context, const Build& build, std::vector<Node> arguments);
Node is_rule(Context& context, const Build& build, std::vector<Node> arguments);
Node is_function(Context& context, const Build& build, std::vector<Node> arguments);
Node is_tree(Context& context, const Build& build, std::vector<Node> arguments);

/// The size of a collection, or what `otherwise` makes of any other value.
Node count_items(Context& context, const Build& build, Node value, const Operation& otherwise);

}  // namespace asmc::sema::coreasm::expand
