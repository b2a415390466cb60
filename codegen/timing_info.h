// The table that tells a search how a model uses its clocks.
#pragma once

#include "codegen/code.h"
#include "codegen/unit.h"
#include "lowering/timing/timing.h"

namespace asmc::codegen {

/// Defines `kTiming`.
Code write_timing_info(Unit& unit, const loops::timing::Timing& timing);

}  // namespace asmc::codegen
