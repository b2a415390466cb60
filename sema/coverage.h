// Marks the rules and branches whose runs are counted.
#pragma once

#include <string>

#include "sema/analyze.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// Makes `rule` a coverage point, if the options ask for those. The description names it in a
/// report: "rule r_move", "then branch".
Node mark_coverage(Model& model, const Options& options, std::string description, Span span,
                   Node rule);

}  // namespace asmc::sema
