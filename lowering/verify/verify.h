// Checks the invariants of the loop IR.
#pragma once

#include <optional>
#include <string>

#include "lowering/ir/program.h"
#include "lowering/ir/properties.h"

namespace asmc::loops {

/// Describes the first thing that is wrong with a program, if anything is. `holding` is what
/// is claimed of it.
std::optional<std::string> find_defect(const Program& program, Properties holding);

}  // namespace asmc::loops
