// The kinds of diagnostic in common.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::common {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(common, __VA_ARGS__)
#include "frontend/diagnostics/common.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::common
