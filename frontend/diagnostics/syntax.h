// The kinds of diagnostic in syntax.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::syntax {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(syntax, __VA_ARGS__)
#include "frontend/diagnostics/syntax.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::syntax
