// The automaton of a path formula, as sets over the formulas' bits.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "tools/verify/symbolic/diagrams.h"
#include "tools/verify/temporal/formula.h"

namespace asmc::rt::verify::symbolic {

/// A bit is a *promise* that a formula holds from here on, or a *memory* that one held a step ago.
/// Formulas are in negation normal form, so a bit that is false never has to be justified.
class Automaton {
 public:
  /// Gives the situations in which a state formula holds.
  using Labels = std::function<Set(Formula)>;

  /// Throws `Surrender` if the bits are too few.
  Automaton(const Formulas& formulas, Formula goal, std::span<const Bit> bits, Labels labels);

  /// Accepts only runs that meet the response again and again if they do the request.
  void add_compassion(const Set& request, const Set& response);

  /// Where only the goal has been promised, and nothing has happened.
  Set start = everything();
  Set steps = everything();
  /// Where no promise is open, so that the path may go on in any way.
  Set fulfilled = everything();
  /// An accepted run takes a step of each again and again.
  std::vector<Set> justice;
  /// Whether it accepts runs that never come to be fulfilled.
  bool accepts_loops = false;

 private:
  Bit take_bit();
  Bit promise(Formula formula);
  Set holding(Formula formula);
  Set unfold(Formula formula);
  Set unfold_past(const Formulas::Node& node);

  const Formulas& formulas_;
  Formula goal_;
  std::span<const Bit> free_bits_;
  Labels labels_;
  std::map<Formula, Bit> promises_;
  std::map<Formula, Set> known_;
};

}  // namespace asmc::rt::verify::symbolic
