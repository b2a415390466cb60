// Which routines the text of others leads to.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "sema/ir/model.h"

namespace asmc::reductions {

using Routines = std::set<sema::RoutineId>;

inline bool is_input(const sema::Function& function) {
  return function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
}

/// The element that a literal, or a call of a constant, stands for.
std::optional<sema::Element> element_named_by(const sema::Node& term, const sema::Model& model);

/// The roots, and all that they call or that the functions which they use need. A constant for an
/// element counts as a literal.
Routines called_from(const sema::Model& model, std::vector<sema::RoutineId> roots);
/// The same, and on through the rule and function values that are mentioned.
Routines reached_from(const sema::Model& model, std::vector<sema::RoutineId> roots);

std::set<sema::CodeId> codes_in(const sema::Model& model, const Routines& routines);

}  // namespace asmc::reductions
