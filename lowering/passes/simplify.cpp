// Uses the inferred shapes to take away what is not needed:
//
//   a term without effects whose shape is one value   ->  that value
//   a rule that does nothing, or follows a failure    ->  nothing
//   if with a guard whose outcome is known            ->  the branch
//   let of a constant, a variable or an unused value  ->  its body
//   a conversion to what a value already is           ->  the value
//   a and b, where b is cheap and safe to evaluate    ->  the same without a branch

#include <algorithm>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/facts.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Simplifier {
 public:
  explicit Simplifier(Program& program) : program_(program), effects_(program) {}

  void simplify(Node& node) {
    if (node.kind == Kind::If) prune_branches(node);
    for (Node& child : node.children) simplify(child);
    if (fold(node)) return;
    switch (node.kind) {
      case Kind::Par:
        return simplify_par(node);
      case Kind::If:
        return simplify_conditional(node);
      case Kind::Let:
        return simplify_let(node);
      case Kind::Operate:
        return drop_conversion(node);
      case Kind::ShortCircuit:
        return drop_branch(node);
      default:
        break;
    }
  }

 private:
  bool is_removable(const Node& node) const {
    return !node.shape.is_empty() && effects_.of(node).is_removable();
  }

  static Node nothing(const Node& node) {
    Node skip = Build{node.site}.skip();
    skip.shape = node.shape;
    return skip;
  }

  static void prune_branches(Node& node) {
    const Shape& guard = node.children[0].shape;
    if (!guard.may_be_true()) node.children[1] = nothing(node.children[1]);
    if (!guard.may_be_false()) node.children[2] = nothing(node.children[2]);
  }

  bool fold(Node& node) const {
    const auto constant = node.shape.constant();
    if (!constant || node.kind == Kind::Constant || !is_removable(node)) return false;
    const bool is_rule = std::holds_alternative<sema::Undef>(*constant) && node.kind >= Kind::Par;
    node = is_rule ? nothing(node) : Build{node.site}.constant(*constant);
    return true;
  }

  // Evaluates `first` only for its effects.
  void sequence(Node& node, Node first, Node second) const {
    Node both = Build{node.site}.par(std::move(first), std::move(second));
    both.shape = node.shape;
    node = std::move(both);
    simplify_par(node);
  }

  void simplify_par(Node& node) const {
    std::vector<Node> kept;
    for (Node& child : node.children) {
      const bool is_last = &child == &node.children.back() || child.shape.is_empty();
      if (child.kind == Kind::Par && !child.is_skip()) {
        std::ranges::move(child.children, std::back_inserter(kept));
      } else if (is_last || !is_removable(child)) {
        kept.push_back(std::move(child));
      }
      if (is_last) break;
    }
    const auto is_undef = [](const Node& child) { return child.shape.is_only(kinds::kUndef); };
    if (kept.size() > 1 && kept.back().is_skip() && is_undef(kept[kept.size() - 2]))
      kept.pop_back();
    node.children = std::move(kept);
    if (node.children.size() == 1) replace(node, std::move(node.children[0]));
  }

  void simplify_conditional(Node& node) const {
    const auto outcome = node.children[0].shape.constant();
    if (!outcome || !std::holds_alternative<bool>(*outcome)) return;
    sequence(node, std::move(node.children[0]),
             std::move(node.children[std::get<bool>(*outcome) ? 1 : 2]));
  }

  void simplify_let(Node& node) const {
    if (!program_.is_fixed(node.variable)) return;
    const Node& value = node.children[0];
    if (value.kind == Kind::Constant ||
        (value.kind == Kind::Variable && program_.is_fixed(value.variable))) {
      walk(node.children[1], [&](Node& use) {
        if (use.kind != Kind::Variable || use.variable != node.variable) return;
        use.kind = value.kind;
        use.variable = value.variable;
        use.constant = value.constant;
      });
    }
    if (!mentions(node.children[1], node.variable))
      sequence(node, std::move(node.children[0]), std::move(node.children[1]));
  }

  static void drop_conversion(Node& node) {
    const auto only = [&](const Operation& operation, Kinds some) {
      return node.is(operation) && node.children[0].shape.is_only(some);
    };
    if (only(op::kIntIdentity, kinds::kInteger) || only(op::kIsTrue, kinds::kBool) ||
        only(op::kEnumerate, kinds::kHoldsItems & ~kinds::kCallable) ||
        only(op::kCodeOf, ~sema::kind_mask(ValueKind::Closure)) ||
        only(op::kToSet, sema::kind_mask(ValueKind::Set)) ||
        only(op::kToList, sema::kind_mask(ValueKind::List))) {
      replace(node, std::move(node.children[0]));
    }
  }

  // What made the right operand safe may have been learnt from the left one, which then must guard
  // it.
  void drop_branch(Node& node) const {
    const Node& right = node.children[1];
    bool is_cheap = count_nodes(right) <= program_.thresholds.cheap_term &&
                    node.operation != &op::kKleeneImplies;
    walk(right, [&](const Node& part) {
      is_cheap = is_cheap && form_of(part.shape) != Form::Value && !part.is_loop() &&
                 part.kind != Kind::Call;
    });
    const Node& left = node.children[0];
    if (!is_cheap || !fits(left.shape, Form::Bool) || !fits(right.shape, Form::Bool)) return;
    const bool tells_nothing = facts_if(left, node.operation == &op::kKleeneAnd).empty();
    if (tells_nothing ? !is_removable(right) : !effects_.is_safe_anywhere(right)) return;
    node.kind = Kind::Operate;
    node.plan = {};
    node.operation = node.operation == &op::kKleeneAnd ? &op::kAnd : &op::kOr;
  }

  Program& program_;
  EffectAnalysis effects_;
};

}  // namespace

void simplify(Program& program) {
  Simplifier simplifier(program);
  for (Routine& routine : program.routines) simplifier.simplify(routine.body);
}

}  // namespace asmc::loops
