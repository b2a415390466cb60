// Checks the invariants of the loop IR.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "lowering/ir/program.h"

namespace asmc::loops {

/// Analyses know what the general operations mean, but not the variants that replace them.
enum class Operations : std::uint8_t { General, Selected };

/// Describes the first thing that is wrong with a program, if anything is.
std::optional<std::string> find_defect(const Program& program, Operations operations);

}  // namespace asmc::loops
