// Marks the collections of which only a size, a sum, an extreme or a test is wanted, so that their
// items go straight into that, and nothing is built:
//
//   int_sum (to_bag (let s = ... in collect list ...))
//   let s = ... in int_sum (collect bag, as a sum ...)

#include <utility>

#include "lowering/analysis/collections.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

const Node& inside_lets(const Node& term, const Program& program) {
  const bool wraps = term.kind == Kind::Let && program.is_fixed(term.variable);
  return wraps ? inside_lets(term.children[1], program) : term;
}

/// Puts the operation inside the Lets of one operand, and gives where it then stands.
Node& sink_into_lets(Node& node, std::size_t operand) {
  if (node.children[operand].kind != Kind::Let) return node;
  Node let = std::move(node.children[operand]);
  node.children[operand] = std::move(let.children[1]);
  let.shape = node.shape;
  let.children[1] = std::move(node);
  node = std::move(let);
  return sink_into_lets(node.children[1], operand);
}

class Fuser {
 public:
  explicit Fuser(const Program& program) : program_(program), effects_(program) {}

  void visit(Node& node, bool is_compared_with_zero) const {
    for (Node& child : node.children) {
      visit(child, node.is(op::kEqual) && node.children[1].shape.constant() == Constant(0L));
    }
    if (node.kind != Kind::Operate) return;
    for (std::size_t operand = 0; operand != node.children.size(); ++operand) {
      const Node& collect = inside_lets(node.children[operand], program_);
      if (collect.kind != Kind::Collect) continue;
      if (convert(node)) return;
      const Reduction reduction =
          reduction_of(node, operand, collect, is_compared_with_zero, program_);
      if (reduction == Reduction::None) continue;
      // The other operand is then evaluated first, if at all.
      const bool may_move = node.children.size() == 1 ||
                            effects_.is_safe_anywhere(node.children[1 - operand]) ||
                            is_literal(node.children[1 - operand]);
      if (!may_move) continue;
      sink_into_lets(node, operand).children[operand].plan = CollectPlan{.reduction = reduction};
      return;
    }
  }

 private:
  // Gathers the items at once in the kind that they would be converted to.
  bool convert(Node& node) const {
    const Operation* from = inside_lets(node.children[0], program_).operation;
    const bool keeps_items = (node.is(op::kToSet) && from != &op::kMakeMap) ||
                             (node.is(op::kToBag) && from == &op::kMakeList);
    if (!keeps_items) return false;
    Node& conversion = sink_into_lets(node, 0);
    Node collect = std::move(conversion.children[0]);
    collect.operation = conversion.is(op::kToSet) ? &op::kMakeSet : &op::kMakeBag;
    collect.shape = conversion.shape;
    collect.plan = CollectPlan{.ordered = gathers_in_order(collect)};
    conversion = std::move(collect);
    return true;
  }

  const Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void fuse_comprehensions(Program& program) {
  const Fuser fuser(program);
  for (Routine& routine : program.routines) fuser.visit(routine.body, false);
}

}  // namespace asmc::loops
