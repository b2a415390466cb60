// Finds parallel updates that are certain to clash.
#pragma once

#include "frontend/diagnostics.h"
#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// Reports as `kind` where a `par` gives one location two different literals, also through calls
/// without arguments. What a `try` or a `local` may drop is passed over.
void warn_of_clashes(const Model& model, const Sources& sources, Diagnostics& diagnostics,
                     const DiagnosticKindOf<1>& kind);

}  // namespace asmc::sema
