// The steps of a model, as a relation between the bits of a state and their twins.
#pragma once

#include <cstdint>
#include <vector>

#include "tools/verify/symbolic/behaviour.h"

namespace asmc::rt::verify::symbolic {

/// A set of states may speak of the formulas' bits too. A set of *steps* speaks of a state, its
/// inputs, and the twins of the formulas' bits; it says which of the model's steps count.
class Relation {
 public:
  Relation(const Encoding& encoding, const Behaviour& behaviour);

  /// The only one.
  Set initial_state() const;
  /// The states in which some inputs and choices lead into the set.
  Set states_of(const Set& situations) const { return bdd_exist(situations, decisions_); }
  Set without_formulas(const Set& states) const { return bdd_exist(states, formulas_); }
  long double count(const Set& states) const { return count_members(states, state_bits_); }
  /// One of them, as a set.
  Set pick(const Set& states) const;
  Set state_in(const Assignment& assignment) const;

  /// From now on only these states matter. No step may lead out of them.
  void confine_to(const Set& states) { reached_ = states; }
  Set successors(const Set& states, const Set& steps) const;
  Set predecessors(const Set& states, const Set& steps) const;
  /// The same with their inputs. It is right only for the states that matter.
  Set situations_before(const Set& states, const Set& steps) const;
  /// There must be one, and each end must be a single state.
  Assignment step_between(const Set& from, const Set& steps, const Set& to) const;

 private:
  // What a bit is used for.
  static constexpr std::uint8_t kState = 1;
  static constexpr std::uint8_t kTwin = 2;
  static constexpr std::uint8_t kFormula = 4;
  static constexpr std::uint8_t kInput = 8;
  static constexpr std::uint8_t kChoice = 16;

  /// Says what the next values of some locations are.
  struct Cluster {
    Set set;
    std::vector<Bit> bits;
  };

  void make_clusters(const Behaviour& behaviour);
  std::vector<Bit> bits_for(unsigned uses) const;
  Set backwards(const Set& states, const Set& steps, unsigned dropped) const;
  Set conjoin(Set set, const std::vector<const Cluster*>& clusters, unsigned dropped) const;

  /// By bit.
  std::vector<std::uint8_t> uses_;
  std::size_t state_bits_ = 0;
  Set decisions_;
  Set formulas_;
  // The library frees these when it ends.
  bddPair* to_twins_ = bdd_newpair();
  bddPair* from_twins_ = bdd_newpair();
  std::vector<Cluster> clusters_;
  Set reached_ = everything();
};

}  // namespace asmc::rt::verify::symbolic
