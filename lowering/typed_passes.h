// The passes that rewrite the typed IR before it becomes loops.
#pragma once

#include <vector>

#include "sema/ir/model.h"

namespace asmc::loops {

struct TypedPass {
  const char* name;
  void (*run)(sema::Model&);
};

/// Those that leave the model with no data, modules or ambients, in order. They run at every level.
std::vector<TypedPass> expansions_for(const sema::Model& model);

}  // namespace asmc::loops
