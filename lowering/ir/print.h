// Parts of a program as text. `lowering/lower.h` declares the printer of a whole one.
#pragma once

#include <string>

#include "lowering/ir/shape.h"
#include "sema/ir/model.h"

namespace asmc::loops {

std::string to_string(const Constant& constant, const sema::Declarations& declarations);

}  // namespace asmc::loops
