// The tables that a symbolic search interprets.
#pragma once

#include "codegen/code.h"
#include "codegen/unit.h"
#include "lowering/outline/outline.h"

namespace asmc::codegen {

/// Defines `kOutline`.
Code write_outline_info(Unit& unit, const loops::Outline& outline);

}  // namespace asmc::codegen
