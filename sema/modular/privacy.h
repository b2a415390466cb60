// Warns of a module that reads its own, empty, copy of a function that only others write.
#pragma once

#include <set>

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void warn_of_private_reads(Context& context);

/// The names of which each instance of the module has locations, once its rules are translated.
std::set<const Symbol*> private_names(Context& context, ModuleId module);

}  // namespace asmc::sema::modular
