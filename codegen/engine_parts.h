// Which of `rt::EngineParts` a model needs. A program links no others.
#pragma once

#include <vector>

#include "lowering/ir/program.h"

namespace asmc::codegen {

/// Their names, in the order in which they are to be added.
std::vector<const char*> engine_parts(const loops::Program& program);

}  // namespace asmc::codegen
