// Reports the rules that may suspend their agent where none may.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// Those that do so only through a rule value are left to fail the step.
void check_blocking(Context& context);

}  // namespace asmc::sema::modular
