// Terms that must hold (invariants, axioms, a scenario's checks), and what to show when they do
// not.
#pragma once

#include <string>

#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// The text of a span on one line, without comments and with single blanks.
std::string one_line_text(const Sources& sources, Span span);

/// The condition that `term`, written at `span`, is true. Its witnesses are the locations and the
/// calls in the term, and the members at which its quantifiers are decided.
Condition make_condition(Model& model, const Sources& sources, std::string name, Span span,
                         Node term);

}  // namespace asmc::sema
