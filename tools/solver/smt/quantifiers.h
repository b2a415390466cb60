// What binds variables, and what replaces them.
#pragma once

#include <map>

#include "tools/solver/smt/term.h"

namespace asmc::solver {

/// Replaces variables, or terms that mention some, all at once.
class Substitution {
 public:
  Substitution() = default;
  Substitution(const Terms& from, const Terms& to);
  /// Gives the variables new identities.
  static Substitution renaming(Terms& variables);

  Term operator()(Term term);
  /// Whether a binder of these variables must rename them before this goes inside it.
  bool would_capture(const Terms& variables) const;

 private:
  std::map<Term, Term> results_;
  Terms replaced_;
  Terms introduced_;
};

Term exists(Terms variables, Term condition);
inline Term for_all(Terms variables, Term condition) {
  return !exists(std::move(variables), !condition);
}

/// Values for the variables that meet the condition, if any do. Where there are several, they may
/// differ with each of the condition's other variables.
Substitution witness(const Terms& variables, Term condition);
/// The same for a choice of the model's, which may also differ with the variables of `context`.
Substitution choice(const Terms& variables, Term condition, const Terms& context);

/// A number or a truth of which nothing is known, but that it depends on these variables alone.
Term unknown(Sort sort, const Terms& variables, Interval bounds = {});

/// A constant that is defined to equal a closed term. It keeps the solver from copying the term.
Term named(Term term);

/// The sum of `weight` over the values of the variables that meet the guard, of which there must be
/// finitely many. The solver knows its sign, and how it changes with single summands.
Term sum_over(const Terms& variables, Term guard, Term weight);

/// An equally satisfiable formula, in which the variables that only have to exist are constants.
/// These are added to `constants`.
Term with_examples(Term formula, Terms& constants);

}  // namespace asmc::solver
