// From the typed IR to the loop IR, before any pass.
#pragma once

#include "lowering/ir/program.h"
#include "lowering/lower.h"
#include "sema/ir/model.h"

namespace asmc::loops {

/// Translates what the runtime can reach: the step, the start, and all that the declarations name.
Program translate_model(const sema::Model& model, const Options& options);

}  // namespace asmc::loops
