// Finds the file that an import, an include or a scenario's `load` names.
#pragma once

#include <optional>
#include <string>

#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "llvm/ADT/ArrayRef.h"
#include "sema/analyze.h"

namespace asmc::sema {

/// The first of the `spellings` that exists beside the importer; failing that, along `-I`; failing
/// that, from the working directory.
std::optional<std::string> find_import(llvm::ArrayRef<std::string> spellings, FileId importer,
                                       const Sources& sources, const Options& options);

/// Loads what `find_import` finds. Reports at `where` if there is none.
std::optional<FileId> load_import(llvm::ArrayRef<std::string> spellings, Span where,
                                  Sources& sources, Diagnostics& diagnostics,
                                  const Options& options);

}  // namespace asmc::sema
