// The one pass about services that works on the loop IR, where the programs have been inlined.
#pragma once

#include "lowering/ir/program.h"

namespace asmc::loops {

void place_callbacks(Program& program);

}  // namespace asmc::loops
