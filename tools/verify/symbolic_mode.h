// When `verify` searches symbolically, and how it tells the results.
#pragma once

#include <optional>
#include <vector>

#include "tools/runner/program.h"
#include "tools/verify/options.h"
#include "tools/verify/stepper.h"

namespace asmc::rt::verify {

/// Does all the work if the options say so, or if the model has an outline and its inputs give the
/// first states very many steps. Otherwise, and after a surrender, the states are left to be
/// listed.
std::optional<Status> verify_symbolically(const Program& program, const Options& options,
                                          const Subject& subject,
                                          const std::vector<const PropertyInfo*>& claims);

}  // namespace asmc::rt::verify
