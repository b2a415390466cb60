#include "tools/verify/symbolic/automaton.h"

#include <utility>

namespace asmc::rt::verify::symbolic {

Automaton::Automaton(const Formulas& formulas, Formula goal, std::span<const Bit> bits,
                     Labels labels)
    : formulas_(formulas), goal_(goal), free_bits_(bits), labels_(std::move(labels)) {
  promise(goal);
  holding(goal);
  for (const auto& [formula, bit] : promises_) {
    const Set is_open = where(bit, true);
    steps &= is_open >> holding(formula);
    start &= where(bit, formula == goal_);
    fulfilled -= is_open;
    const Formulas::Node node = formulas_[formula];
    if (node.op == Operator::Until) justice.push_back(is_open >> holding(node.right));
  }
}

// A bit says that the request has come for the last time.
void Automaton::add_compassion(const Set& request, const Set& response) {
  const Bit is_over = take_bit();
  steps &= where(is_over, true) >> (where(twin_of(is_over), true) - request);
  justice.push_back(where(is_over, true) | response);
}

Bit Automaton::take_bit() {
  if (free_bits_.empty()) throw Surrender{"a property has too many temporal operators"};
  const Bit bit = free_bits_.front();
  free_bits_ = free_bits_.subspan(1);
  return bit;
}

Bit Automaton::promise(Formula formula) {
  if (!promises_.contains(formula)) promises_.emplace(formula, take_bit());
  return promises_.at(formula);
}

Set Automaton::holding(Formula formula) {
  if (!known_.contains(formula)) known_.emplace(formula, unfold(formula));
  return known_.at(formula);
}

Set Automaton::unfold(Formula formula) {
  const Formulas::Node node = formulas_[formula];
  if (node.is_state_formula) return labels_(formula);
  const Set left = holding(node.left);
  const Set right = holding(node.right);
  const auto is_promised = [&](Formula next) { return where(twin_of(promise(next)), true); };
  switch (node.op) {
    case Operator::And:
      return left & right;
    case Operator::Or:
      return left | right;
    case Operator::Next:
    case Operator::NotNext:
      return is_promised(node.right);
    case Operator::Until:
      return right | (left & is_promised(formula));
    case Operator::Release:
      accepts_loops = true;
      return right & (left | is_promised(formula));
    default:
      return unfold_past(node);
  }
}

Set Automaton::unfold_past(const Formulas::Node& node) {
  const Bit memory = take_bit();
  start &= where(memory, node.op == Operator::WeakPrevious || node.op == Operator::Triggered);
  const bool is_previous = node.op == Operator::Previous || node.op == Operator::WeakPrevious;
  const Set held = where(memory, true);
  Set remembered = holding(node.right);
  if (node.op == Operator::Since) remembered |= holding(node.left) & held;
  if (node.op == Operator::Triggered) remembered &= holding(node.left) | held;
  steps &= where(twin_of(memory), true) >> remembered;
  return is_previous ? held : remembered;
}

}  // namespace asmc::rt::verify::symbolic
