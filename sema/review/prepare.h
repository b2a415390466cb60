// Prepares a model for `asmc review`.
#pragma once

#include "frontend/source.h"
#include "sema/ir/model.h"

namespace asmc::sema {

/// Makes the rules note what they do, and adds what can be told without a run; see support/probe.h.
/// The model must have its coverage points, and must be lowered without the optional passes: the
/// notes are heard by one who looks into the log and the storages meanwhile.
void prepare_review(Model& model, const Sources& sources);

}  // namespace asmc::sema
