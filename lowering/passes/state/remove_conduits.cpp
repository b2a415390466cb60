// Takes out what only inference needs, and keeps the shapes that it has found:
//
//   into_conduit (n, t)      ->  t
//   out_of_conduit (n, t)    ->  t, with the shape of all that went into n

#include <utility>

#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

void remove_conduits(Program& program) {
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [](Node& node) {
      if (!node.is(op::kIntoConduit) && !node.is(op::kOutOfConduit)) return;
      node.children[1].shape = node.shape;
      replace(node, std::move(node.children[1]));
    });
  }
}

}  // namespace asmc::loops
