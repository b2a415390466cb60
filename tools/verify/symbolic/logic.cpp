#include "tools/verify/symbolic/logic.h"

namespace asmc::rt::verify::symbolic {

Logic::Logic(const Encoding& encoding, const Behaviour& behaviour, const Relation& relation,
             Formulas& formulas, const Set& reached)
    : encoding_(encoding),
      behaviour_(behaviour),
      relation_(relation),
      formulas_(formulas),
      one_path_(formulas),
      fair_(reached) {
  if (!is_empty(reached - behaviour.admitted)) find_fair_states();
}

void Logic::assume_fairness(const Specification& specification) {
  std::vector<Set> justice;
  std::vector<std::pair<Set, Set>> compassion;
  for (const Formula formula : specification.justice) justice.push_back(satisfying(formula));
  for (const auto& [request, response] : specification.compassion) {
    compassion.emplace_back(satisfying(request), satisfying(response));
  }
  if (justice.empty() && compassion.empty()) return;
  justice_ = std::move(justice);
  compassion_ = std::move(compassion);
  known_.clear();
  find_fair_states();
}

void Logic::find_fair_states() {
  const Automaton automaton = automaton_of(Formula::True);
  const Paths paths(relation_, automaton.steps);
  fair_ = relation_.without_formulas(paths.with_fair_runs(automaton.justice, fair_));
}

Automaton Logic::automaton_of(Formula path) {
  Automaton automaton(formulas_, path, encoding_.formula_bits(),
                      [this](Formula formula) { return satisfying(formula); });
  automaton.steps &= behaviour_.admitted;
  for (const auto& [request, response] : compassion_) automaton.add_compassion(request, response);
  automaton.justice.insert(automaton.justice.end(), justice_.begin(), justice_.end());
  if (automaton.justice.empty()) automaton.justice.push_back(everything());
  return automaton;
}

Set Logic::propositional(const Formulas& formulas, Formula formula, const Behaviour& behaviour) {
  switch (const Formulas::Node node = formulas[formula]; node.op) {
    case Operator::True:
      return everything();
    case Operator::Atom:
      return behaviour.atoms[node.atom];
    case Operator::And:
      return propositional(formulas, node.left, behaviour) &
             propositional(formulas, node.right, behaviour);
    default:
      return !propositional(formulas, !formula, behaviour);
  }
}

Set Logic::satisfying(Formula formula) {
  if (!formulas_[formula].is_state_formula) formula = formulas_.all_paths(formula);
  if (!known_.contains(formula)) known_.emplace(formula, evaluate(formula));
  return known_.at(formula);
}

Set Logic::evaluate(Formula formula) {
  const Formulas::Node node = formulas_[formula];
  if (!node.has_quantifier) return propositional(formulas_, formula, behaviour_);
  if (node.op == Operator::And) return satisfying(node.left) & satisfying(node.right);
  if (node.op != Operator::SomePath) return !satisfying(!formula);
  const Automaton automaton = automaton_of(node.right);
  const Paths paths(relation_, automaton.steps);
  const Set accepted = automaton.accepts_loops ? paths.with_fair_runs(automaton.justice, fair_)
                                               : paths.leading_to(automaton.fulfilled, fair_);
  return relation_.situations_before(accepted, automaton.steps & automaton.start);
}

std::optional<Path> Logic::counterexample(Formula formula) {
  const Automaton automaton = automaton_of(one_path_.rewrite(!formula));
  const Paths paths(relation_, automaton.steps);
  const Set start = relation_.initial_state() & automaton.start;
  if (const Set region = paths.leading_to(automaton.fulfilled, fair_); meet(start, region)) {
    return paths.shortest(start, automaton.fulfilled, region);
  }
  if (!automaton.accepts_loops) return std::nullopt;
  const Set region = paths.with_fair_runs(automaton.justice, fair_);
  if (!meet(start, region)) return std::nullopt;
  return paths.fair_run(start, automaton.justice, region);
}

}  // namespace asmc::rt::verify::symbolic
