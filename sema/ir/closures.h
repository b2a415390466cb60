// Rules as values, which capture what they mention.
#pragma once

#include <string>
#include <vector>

#include "sema/ir/model.h"

namespace asmc::sema {

/// The value of a rule that is written in place. Saved runs hold what it captures in the order in
/// which the body first mentions it.
Node close_rule(Model& model, std::string name, std::vector<VariableId> parameters, Node body);

/// The same for one with several forms, which differ in their number of parameters.
Node close_forms(Model& model, std::string name, std::vector<Routine> forms, Span span);

}  // namespace asmc::sema
