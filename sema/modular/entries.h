// The entries that the modules of a specification offer.
#pragma once

#include <cstddef>
#include <vector>

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

using Modules = std::vector<ModuleId>;

/// The modules that have the entry with at least so many parameters: of all, or only `within`.
/// Reports if there is none and the host cannot supply one.
Modules modules_offering(Context& context, const ast::Name& entry, std::size_t arguments,
                         ModuleId within = {});

}  // namespace asmc::sema::modular
