// From scenario files to the checked models that run them.
#pragma once

#include <vector>

#include "sema/analyze.h"

namespace asmc::sema::avalla {

/// As `analyze_scenarios`.
std::vector<Model> check(llvm::ArrayRef<FileId> files, Sources& sources, Diagnostics& diagnostics,
                         const Options& options);

}  // namespace asmc::sema::avalla
