// Finds initial values that need themselves.
#pragma once

#include "frontend/diagnostics.h"
#include "sema/ir/model.h"

namespace asmc::sema {

void warn_of_circular_values(const Model& model, Diagnostics& diagnostics);

}  // namespace asmc::sema
