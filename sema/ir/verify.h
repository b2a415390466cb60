// Checks what node.h says of each kind of node.
#pragma once

#include <optional>
#include <string>

#include "sema/ir/model.h"

namespace asmc::sema {

/// Describes the first thing that is wrong with the model, if anything is.
std::optional<std::string> find_defect(const Model& model);

}  // namespace asmc::sema
