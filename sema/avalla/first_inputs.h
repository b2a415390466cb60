// The `set`s before a scenario's first step are initial values, which the model's own may read.
#pragma once

#include <vector>

#include "sema/ir/model.h"

namespace asmc::sema::avalla {

/// Scenarios share their model, except one that changes what another initial value is computed
/// from: that one gets a copy, with its first `set`s built in. Models without a scenario are
/// dropped.
std::vector<Model> split_by_initial_state(Model model);

}  // namespace asmc::sema::avalla
