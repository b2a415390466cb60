// Replaces each operation by the cheapest variant that its operands' shapes allow:
//
//   int_add (x, 1), where x is 0..99    ->  x + 1
//   plus (a, b), where both are numbers ->  number::add (a, b)
//   item_at ([3, 1, 4], i), where i is 0..2  ->  a constant array
//
// It also marks the sets that are gathered in order, and so need no sorting.

#include "lowering/analysis/variants.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

// Whether the rule gathers some of a set's members as they come.
bool filters_a_set(const Node& rule) {
  const Node* node = &rule;
  while (node->kind == Kind::Let) node = &node->children[1];
  if (node->kind != Kind::ForEach ||
      !node->children[0].shape.is_only(sema::kind_mask(ValueKind::Set)))
    return false;
  const Node* body = &node->children[1];
  if (body->kind == Kind::If && body->children[2].is_skip()) body = &body->children[1];
  return body->kind == Kind::Gather && body->children[0].kind == Kind::Variable &&
         body->children[0].variable == node->variable;
}

}  // namespace

void select_operations(Program& program) {
  for (Routine& routine : program.routines) {
    walk(routine.body, [](Node& node) {
      if (node.kind == Kind::Operate) node.operation = &select_variant(node);
      if (node.is(op::kConstantItem)) {
        node.operation = &op::kTableAt;
        node.children =
            prepended(std::move(node.children[1]), std::move(node.children[0].children));
      }
      if (node.kind == Kind::Collect)
        node.plan.ordered = node.operation == &op::kMakeList ||
                            (node.operation == &op::kMakeSet && filters_a_set(node.children[0]));
    });
  }
}

}  // namespace asmc::loops
