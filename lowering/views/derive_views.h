#pragma once

#include "lowering/ir/thresholds.h"
#include "lowering/ir/view.h"
#include "sema/ir/model.h"

namespace asmc::views {

loops::Views derive_views(sema::Model& model, const loops::Thresholds& thresholds);

}  // namespace asmc::views
