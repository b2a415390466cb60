// The constant tables by which a compiled model describes itself.
#pragma once

#include "codegen/code.h"
#include "codegen/unit.h"

namespace asmc::codegen {

/// Defines `kInfo`, and `kLayouts` for the functions. It comes last, when all sites have numbers.
/// `guides` are the initializers of its last fields, which point to other tables.
Code write_model_info(Unit& unit, const std::vector<std::string>& guides);

}  // namespace asmc::codegen
