// Finds the file that an import, an include or a scenario's `load` names.
#pragma once

#include <optional>
#include <string>

#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "llvm/ADT/ArrayRef.h"
#include "sema/analyze.h"

namespace asmc::sema {

/// Loads the first of the `spellings` that exists beside the file of `where`; failing that, along
/// `-I`; failing that, from the working directory. Reports at `where` if there is none.
std::optional<FileId> load_import(llvm::ArrayRef<std::string> spellings, Span where,
                                  Sources& sources, Diagnostics& diagnostics,
                                  const Options& options);

}  // namespace asmc::sema
