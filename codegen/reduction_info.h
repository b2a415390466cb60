// The tables by which a search can leave states out.
#pragma once

#include <string>
#include <vector>

#include "codegen/code.h"
#include "codegen/unit.h"
#include "lowering/reductions/findings.h"

namespace asmc::codegen {

/// Defines `kSymmetry` and `kIndependence`, as far as they have been found, and adds the guides to
/// them for `write_model_info`.
Code write_reduction_info(Unit& unit, const reductions::Findings& findings,
                          std::vector<std::string>& guides);

}  // namespace asmc::codegen
