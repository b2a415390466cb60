// A step that does one of several things is far easier for Z3 as one formula for each.
#pragma once

#include "tools/solver/smt/term.h"

namespace asmc::solver {

/// Formulas of which one is satisfiable just if this one is. Together they are hardly larger.
Terms split_into_cases(Term formula);

}  // namespace asmc::solver
