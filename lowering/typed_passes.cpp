#include "lowering/typed_passes.h"

#include "lowering/data/expand_data.h"
#include "lowering/services/passes.h"

namespace asmc::loops {

std::vector<TypedPass> expansions_for(const sema::Model& model) {
  // Only plain branches can be suspended, so data come first.
  std::vector<TypedPass> passes{{"expand_data", data::expand_data}};
  if (model.services) {
    passes.insert(passes.end(), {{"expand_requests", services::expand_requests},
                                 {"expand_creations", services::expand_creations},
                                 {"expand_accepts", services::expand_accepts},
                                 {"hold_answer_places", services::hold_answer_places}});
  }
  if (model.modular) passes.push_back({"localize", services::localize});
  // Callbacks capture, and suspended rules save, the variables that localizing has bound.
  if (model.services) {
    passes.insert(passes.end(), {{"close_callbacks", services::close_callbacks},
                                 {"make_suspendable", services::make_suspendable}});
  }
  return passes;
}

}  // namespace asmc::loops
