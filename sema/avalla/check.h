// From scenario files to the models that run them.
#pragma once

#include <vector>

#include "sema/analyze.h"

namespace asmc::sema::avalla {

/// Scenarios that load the same file share one model, which lists them. One with an error is left
/// out. If `model` is valid, all are played against it, whatever they load.
std::vector<Model> check(llvm::ArrayRef<FileId> files, Sources& sources, Diagnostics& diagnostics,
                         const Options& options, FileId model = {});

}  // namespace asmc::sema::avalla
