// The rules after `when done`, which become rule values.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// The marker for a callback, with the parameters and outputs that it mentions taken by value.
Node make_callback(Context& context, VariableId outputs, Node rule);

/// Reports the callbacks that assign a function which is local around them.
void check_callbacks(Context& context);

/// Replaces each marker by a closure. The ambient must be in variables by now, to be captured.
void close_callbacks(Context& context);

}  // namespace asmc::sema::modular
