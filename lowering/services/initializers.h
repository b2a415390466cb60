// Makes a new instance start with the `initially` values of the functions that it can use.
#pragma once

#include "lowering/services/make.h"

namespace asmc::services {

/// Replaces each Initialize.
void define_initializers(Model& model);

}  // namespace asmc::services
