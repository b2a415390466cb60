// The automaton of a path formula, built only as far as the letters that it meets require.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "tools/verify/state_table.h"
#include "tools/verify/temporal/formula.h"

namespace asmc::rt::verify {

/// It accepts the paths on which none of its `eventualities` is postponed for ever.
class Tableau {
 public:
  using State = std::uint32_t;
  using Letter = std::uint32_t;
  static constexpr State kStart = 0;

  Tableau(const Formulas& formulas, Formula goal);

  /// The state formulas that the goal is made of.
  const std::vector<Formula>& leaves() const { return leaves_; }
  /// The letter in which those leaves hold whose bits are set.
  Letter letter(Bits true_leaves) { return letters_.insert(true_leaves); }
  const std::vector<State>& successors(State state, Letter letter);

  /// Whether the goal holds, however the path goes on.
  bool is_fulfilled(State state) const { return states_[state]->due.empty(); }
  std::set<Formula> eventualities() const;
  bool postpones(State state, Formula until) const {
    return states_[state]->postponed.contains(until);
  }

 private:
  /// What one position of a path leaves to the next.
  struct Legacy {
    std::set<Formula> due;
    std::set<Formula> postponed;
    /// Of each remembered formula and its negation, the one that held. Empty at the start.
    std::set<Formula> memory;

    friend auto operator<=>(const Legacy&, const Legacy&) = default;
  };
  class Expansion;

  void collect(Formula formula, std::set<Formula>& seen);
  State intern(Legacy legacy);

  const Formulas& formulas_;
  std::vector<Formula> leaves_;
  /// What the past operators need to know of the previous position.
  std::set<Formula> remembered_;
  StateTable letters_;
  std::map<Legacy, State> known_;
  std::vector<const Legacy*> states_;
  std::unordered_map<std::uint64_t, std::vector<State>> successors_;
};

}  // namespace asmc::rt::verify
