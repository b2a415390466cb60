// What modellers take for granted, and so do not write down: that a location is defined, is in its
// declared domain or is not negative, and that an element that is yet to be made is untouched.
#pragma once

#include "tools/solver/proof/layout.h"

namespace asmc::solver {

/// One claim, said of three states.
struct Lemma {
  Term at_first;
  Term now;
  Term next;
};

/// Such claims about each place of the layout. They are guesses.
std::vector<Lemma> guess_lemmas(Encoding& encoding, AnyState& now, State& next);

/// What is known of a state or a step.
struct Premise {
  Term whole;
  /// A part of that, which is easier on the solver.
  Term brief;
};

/// The most of them that hold at first, and that each step keeps if they all hold before it.
/// `start` is what is known of the first state, and `step` what is known of the step.
std::vector<Lemma> inductive_lemmas(std::vector<Lemma> lemmas, Term start, Premise step,
                                    const Effort& effort);

}  // namespace asmc::solver
