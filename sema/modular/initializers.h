// Makes a new instance start with the `initially` values of the functions that it can use.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// Gives each `Module::initialize` its body.
void define_initializers(Context& context);

}  // namespace asmc::sema::modular
