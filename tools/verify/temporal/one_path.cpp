#include "tools/verify/temporal/one_path.h"

namespace asmc::rt::verify {

Formula OnePath::rewrite(Formula formula) {
  if (const auto place = known_.find(formula); place != known_.end()) return place->second;
  return known_.emplace(formula, rewrite_anew(formula)).first->second;
}

Formula OnePath::rewrite_anew(Formula formula) {
  const Formulas::Node node = formulas_[formula];
  if (!node.has_quantifier || node.has_past) return formula;
  const bool left_is_state = formulas_[node.left].is_state_formula;
  switch (node.op) {
    case Operator::SomePath:
      return rewrite(node.right);
    case Operator::Or: {
      const Formula left = rewrite(node.left);
      return formulas_.either(left, rewrite(node.right));
    }
    case Operator::And: {
      if (!node.is_state_formula) return formula;
      const Formula right = rewrite(node.right);
      return formulas_.both(right != node.right ? node.left : rewrite(node.left), right);
    }
    case Operator::Next:
    case Operator::NotNext:
      return formulas_.next(rewrite(node.right));
    case Operator::Until:
      return left_is_state ? formulas_.until(node.left, rewrite(node.right)) : formula;
    default:
      return formula;
  }
}

}  // namespace asmc::rt::verify
