// Decides temporal formulas on sets of states, with the meaning that `Checker` gives them.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "tools/verify/symbolic/automaton.h"
#include "tools/verify/symbolic/paths.h"
#include "tools/verify/temporal/one_path.h"

namespace asmc::rt::verify::symbolic {

class Logic {
 public:
  /// The relation must be confined to the states that are reached. All must outlive the logic.
  Logic(const Encoding& encoding, const Behaviour& behaviour, const Relation& relation,
        Formulas& formulas, const Set& reached);

  /// From now on path quantifiers range over the runs that meet its fairness conditions.
  void assume_fairness(const Specification& specification);
  bool has_fair_run() const { return meet(relation_.initial_state(), fair_); }
  /// None if it holds. A path without a loop shows the fault with the inputs of its last step.
  std::optional<Path> counterexample(Formula formula);

  /// The situations in which a formula without temporal operators holds.
  static Set propositional(const Formulas& formulas, Formula formula, const Behaviour& behaviour);

 private:
  Set satisfying(Formula formula);
  Set evaluate(Formula formula);
  Automaton automaton_of(Formula path);
  void find_fair_states();

  const Encoding& encoding_;
  const Behaviour& behaviour_;
  const Relation& relation_;
  Formulas& formulas_;
  OnePath one_path_;
  std::vector<Set> justice_;
  std::vector<std::pair<Set, Set>> compassion_;
  /// The states that start a fair run.
  Set fair_;
  std::map<Formula, Set> known_;
};

}  // namespace asmc::rt::verify::symbolic
