// The typed IR as text, for `--stage typed`.
#pragma once

#include <string>

#include "sema/ir/model.h"

namespace asmc::sema {

std::string print(const Model& model);

std::string to_string(const Constant& constant, const Declarations& declarations);

}  // namespace asmc::sema
