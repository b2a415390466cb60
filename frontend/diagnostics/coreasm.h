// The kinds of diagnostic in coreasm.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::coreasm {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(coreasm, __VA_ARGS__)
#include "frontend/diagnostics/coreasm.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::coreasm
