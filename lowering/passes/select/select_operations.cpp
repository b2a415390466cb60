// Replaces each operation by the cheapest variant that its operands' shapes allow:
//
//   int_add (x, 1), where x is 0..99    ->  x + 1
//   plus (a, b), where both are numbers ->  number::add (a, b)
//   item_at ([3, 1, 4], i), where i is 0..2  ->  a constant array

#include "lowering/analysis/variants.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

void select_operations(Program& program) {
  for (Routine& routine : program.routines) {
    walk(routine.body, [](Node& node) {
      if (node.kind == Kind::Operate) node.operation = &select_variant(node);
      if (node.is(op::kConstantItem)) {
        node.operation = &op::kTableAt;
        node.children =
            prepended(std::move(node.children[1]), std::move(node.children[0].children));
      }
    });
  }
}

}  // namespace asmc::loops
