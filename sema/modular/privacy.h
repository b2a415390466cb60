// Warns of a module that reads its own, empty, copy of a function that only others write.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void warn_of_private_reads(Context& context);

}  // namespace asmc::sema::modular
