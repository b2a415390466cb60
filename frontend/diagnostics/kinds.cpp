// The list of all kinds of diagnostic. It has a file to itself, as it depends on every area.
#include "frontend/diagnostics.h"
#include "frontend/diagnostics/asmetal.h"
#include "frontend/diagnostics/avalla.h"
#include "frontend/diagnostics/common.h"
#include "frontend/diagnostics/coreasm.h"
#include "frontend/diagnostics/modular.h"
#include "frontend/diagnostics/syntax.h"

namespace asmc {

std::vector<const DiagnosticKind*> all_diagnostic_kinds() {
  std::vector<const DiagnosticKind*> kinds;
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::asmetal::k##name);
#include "frontend/diagnostics/asmetal.def"
#undef ASMC_DIAGNOSTIC
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::avalla::k##name);
#include "frontend/diagnostics/avalla.def"
#undef ASMC_DIAGNOSTIC
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::common::k##name);
#include "frontend/diagnostics/common.def"
#undef ASMC_DIAGNOSTIC
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::coreasm::k##name);
#include "frontend/diagnostics/coreasm.def"
#undef ASMC_DIAGNOSTIC
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::modular::k##name);
#include "frontend/diagnostics/modular.def"
#undef ASMC_DIAGNOSTIC
#define ASMC_DIAGNOSTIC(name, ...) kinds.push_back(&diag::syntax::k##name);
#include "frontend/diagnostics/syntax.def"
#undef ASMC_DIAGNOSTIC
  return kinds;
}

}  // namespace asmc
