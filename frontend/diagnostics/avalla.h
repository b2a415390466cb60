// The kinds of diagnostic in avalla.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::avalla {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(avalla, __VA_ARGS__)
#include "frontend/diagnostics/avalla.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::avalla
