// A temporal formula. It is a graph, so that `p iff q` can mention `p` twice without a copy.
#pragma once

#include <optional>
#include <vector>

#include "frontend/id.h"
#include "sema/ir/node.h"

namespace asmc::sema {

using shared::FormulaKind;
using SubformulaId = Id<struct SubformulaTag>;

struct Subformula {
  FormulaKind kind = FormulaKind::Atom;
  std::vector<SubformulaId> operands;
  /// An atom's term, or a quantifier's collection, over the enclosing quantifiers' variables.
  std::optional<RoutineId> routine;
};

/// Each part comes after its operands, and the last is the whole.
using Formula = IdVector<SubformulaId, Subformula>;

inline std::vector<RoutineId> routines_of(const Formula& formula) {
  std::vector<RoutineId> routines;
  for (const Subformula& part : formula) {
    if (part.routine) routines.push_back(*part.routine);
  }
  return routines;
}

}  // namespace asmc::sema
