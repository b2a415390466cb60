// Finds the entries of which two accepts may run in parallel, and so find the same request.
#pragma once

#include <set>
#include <string>

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// The accepts must still be markers.
std::set<std::string> find_rivalled_entries(Context& context);

}  // namespace asmc::sema::modular
