// State formulas are labelled from the inside out. A path formula takes a product with its
// automaton, except for the two commonest, which a backward search decides.
#include "tools/verify/temporal/checker.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "tools/verify/temporal/one_path.h"

namespace asmc::rt::verify {
namespace {

VertexSet intersection(VertexSet left, const VertexSet& right) {
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (!right[index]) left[index] = false;
  }
  return left;
}

bool has_situation_in(const Kripke& kripke, Vertex state, const VertexSet& situations) {
  const auto end = situations.begin() + kripke.first_situation[state + 1];
  return std::find(situations.begin() + kripke.first_situation[state], end, true) != end;
}

}  // namespace

Checker::Checker(const Kripke& kripke, Formulas& formulas, Fairness fairness, Heartbeat heartbeat)
    : kripke_(kripke),
      formulas_(formulas),
      fairness_(std::move(fairness)),
      heartbeat_(std::move(heartbeat)),
      predecessors_(kripke.steps.reversed(kripke.state_count())),
      fair_(kripke.situation_count(), true) {
  bool all_go_on =
      std::ranges::adjacent_find(kripke.first_situation) == kripke.first_situation.end();
  for (Vertex situation = 0; situation < kripke.situation_count(); ++situation) {
    all_go_on = all_go_on && !kripke.steps[situation].empty();
  }
  if (!all_go_on || !fairness_.justice.empty() || !fairness_.compassion.empty()) {
    fair_ = starts_of_runs(formulas_.globally(Formula::True));
  }
}

bool Checker::has_fair_run() const {
  return std::ranges::any_of(kripke_.initial_states,
                             [&](Vertex state) { return has_situation_in(kripke_, state, fair_); });
}

const VertexSet& Checker::satisfying(Formula formula) {
  if (!formulas_[formula].is_state_formula) formula = formulas_.all_paths(formula);
  if (const auto place = known_.find(formula); place != known_.end()) return place->second;
  return known_.emplace(formula, evaluate(formula)).first->second;
}

VertexSet Checker::evaluate(Formula formula) {
  switch (const Formulas::Node node = formulas_[formula]; node.op) {
    case Operator::True:
      return VertexSet(kripke_.situation_count(), true);
    case Operator::Atom:
      return kripke_.atoms[node.atom];
    case Operator::And:
      return intersection(satisfying(node.left), satisfying(node.right));
    case Operator::SomePath:
      return some_path(node.right);
    default: {
      VertexSet complement = satisfying(!formula);
      complement.flip();
      return complement;
    }
  }
}

VertexSet Checker::some_path(Formula path) {
  heartbeat_();
  const Formulas::Node node = formulas_[path];
  if (formulas_[node.left].is_state_formula && formulas_[node.right].is_state_formula) {
    const auto goal = [&] { return intersection(satisfying(node.right), fair_); };
    if (node.op == Operator::Next || node.op == Operator::NotNext) return some_next(goal());
    if (node.op == Operator::Until) return some_until(satisfying(node.left), goal());
  }
  return starts_of_runs(path);
}

VertexSet Checker::some_next(const VertexSet& goal) {
  VertexSet result(goal.size());
  for (Vertex state = 0; state < kripke_.state_count(); ++state) {
    if (!has_situation_in(kripke_, state, goal)) continue;
    for (const Vertex situation : predecessors_[state]) result[situation] = true;
  }
  return result;
}

VertexSet Checker::some_until(const VertexSet& allowed, const VertexSet& goal) {
  VertexSet result = goal;
  VertexSet reached(kripke_.state_count());
  std::vector<Vertex> pending;
  const auto reach = [&](Vertex state) {
    if (!reached[state]) pending.push_back(state);
    reached[state] = true;
  };
  for (Vertex state = 0; state < kripke_.state_count(); ++state) {
    if (has_situation_in(kripke_, state, goal)) reach(state);
  }
  while (!pending.empty()) {
    const Vertex state = pending.back();
    pending.pop_back();
    for (const Vertex situation : predecessors_[state]) {
      if (result[situation] || !allowed[situation]) continue;
      result[situation] = true;
      reach(kripke_.state_of(situation));
    }
  }
  return result;
}

VertexSet Checker::starts_of_runs(Formula path) {
  std::vector<Vertex> all_states(kripke_.state_count());
  std::iota(all_states.begin(), all_states.end(), 0);
  Tableau tableau(formulas_, path);
  return Product(ground(), tableau, letters_for(tableau), all_states).satisfying();
}

std::vector<Tableau::Letter> Checker::letters_for(Tableau& tableau) {
  std::vector<const VertexSet*> leaves;
  for (const Formula leaf : tableau.leaves()) leaves.push_back(&satisfying(leaf));
  std::vector<Tableau::Letter> letters(kripke_.situation_count());
  BitBuffer bits;
  for (Vertex situation = 0; situation < letters.size(); ++situation) {
    bits.clear();
    for (std::size_t index = 0; index < leaves.size(); ++index) {
      if ((*leaves[index])[situation]) flip_bit(bits, index);
    }
    letters[situation] = tableau.letter(bits);
  }
  return letters;
}

std::optional<Run> Checker::counterexample(Formula formula) {
  if (formulas_[formula].is_state_formula) {
    const VertexSet failing = intersection(satisfying(!formula), fair_);
    const auto fails_in = [&](Vertex state) { return has_situation_in(kripke_, state, failing); };
    if (std::ranges::none_of(kripke_.initial_states, fails_in)) return std::nullopt;
  }
  Tableau tableau(formulas_, OnePath(formulas_).rewrite(!formula));
  return Product(ground(), tableau, letters_for(tableau), kripke_.initial_states).witness();
}

}  // namespace asmc::rt::verify
