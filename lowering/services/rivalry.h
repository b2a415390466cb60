// Finds the entries of which two accepts may run in parallel, and so find the same request.
#pragma once

#include <set>
#include <string>

#include "lowering/services/make.h"

namespace asmc::services {

/// The accepts must not be expanded yet.
std::set<std::string> find_rivalled_entries(const Model& model);

}  // namespace asmc::services
