// The kinds of diagnostic in asmetal.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::asmetal {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(asmetal, __VA_ARGS__)
#include "frontend/diagnostics/asmetal.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::asmetal
