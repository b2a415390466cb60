#include "tools/verify/temporal/formula.h"

namespace asmc::rt::verify {

Formulas::Formulas() { add_with_negation({}); }

Formula Formulas::atom(std::uint32_t index) {
  return make(Operator::Atom, Formula::True, Formula::True, index);
}

Formula Formulas::both(Formula left, Formula right) {
  if (left == Formula::True || left == right) return right;
  if (right == Formula::True) return left;
  return make(Operator::And, left, right);
}

// As a balanced tree, so that a quantifier over a large domain does not make a deep formula.
Formula Formulas::all(std::span<const Formula> formulas) {
  if (formulas.size() <= 1) return formulas.empty() ? Formula::True : formulas.front();
  const Formula left = all(formulas.first(formulas.size() / 2));
  return both(left, all(formulas.subspan(formulas.size() / 2)));
}

Formula Formulas::make(Operator op, Formula left, Formula right, std::uint32_t atom) {
  const auto [place, is_new] =
      known_.try_emplace({op, left, right, atom}, static_cast<Formula>(nodes_.size()));
  if (!is_new) return place->second;
  const Node first = (*this)[left];
  const Node second = (*this)[right];
  const bool is_quantifier = op == Operator::SomePath;
  add_with_negation({
      .op = op,
      .left = left,
      .right = right,
      .atom = atom,
      .is_state_formula = is_quantifier || (op < Operator::Next && first.is_state_formula &&
                                            second.is_state_formula),
      .has_quantifier = is_quantifier || first.has_quantifier || second.has_quantifier,
      .has_past = op >= Operator::Previous || first.has_past || second.has_past,
  });
  return place->second;
}

void Formulas::add_with_negation(Node node) {
  nodes_.push_back(node);
  node.op = static_cast<Operator>(static_cast<std::uint8_t>(node.op) + 1);
  node.left = !node.left;
  node.right = !node.right;
  nodes_.push_back(node);
}

}  // namespace asmc::rt::verify
