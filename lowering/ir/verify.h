// Checks the invariants of the IR.
#pragma once

#include <optional>
#include <string>

#include "lowering/ir/program.h"

namespace asmc::loops {

/// Describes the first thing that is wrong with a program, if anything is.
std::optional<std::string> find_defect(const Program& program);

}  // namespace asmc::loops
