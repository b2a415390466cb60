// The rules after `when done`, which become rule values.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// A Callback, with the parameters and outputs that it mentions taken by value.
Node make_callback(Context& context, VariableId outputs, Node rule);

/// Reports the callbacks that assign a function which is local around them.
void check_callbacks(Context& context);

}  // namespace asmc::sema::modular
