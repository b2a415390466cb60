// What the command line changes about the declarations of a specification.
#pragma once

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Once all files are loaded, and before any body is looked at. Constants get their values from
/// `-D`; under scenarios, inputs become locations that `set` writes; and claims learn the names of
/// all modules.
void amend_declarations(Context& context);

}  // namespace asmc::sema::coreasm
