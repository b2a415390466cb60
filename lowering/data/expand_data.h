#pragma once

#include "sema/ir/model.h"

namespace asmc::data {

void expand_data(sema::Model& model);

}  // namespace asmc::data
