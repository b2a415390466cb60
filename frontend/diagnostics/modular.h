// The kinds of diagnostic in modular.def, as constants.
#pragma once

#include "frontend/diagnostics.h"

namespace asmc::diag::modular {

#define ASMC_DIAGNOSTIC(...) ASMC_DEFINE_DIAGNOSTIC(modular, __VA_ARGS__)
#include "frontend/diagnostics/modular.def"
#undef ASMC_DIAGNOSTIC

}  // namespace asmc::diag::modular
