// Binary decision diagrams, by BuDDy. It has one table for the whole process.
#pragma once

#include <bdd.h>

#include <cstdint>
#include <functional>
#include <vector>

#include "tools/verify/symbolic_task.h"

namespace asmc::rt::verify::symbolic {

/// A set of assignments to bits.
using Set = bdd;
using Bit = int;
/// By bit.
using Assignment = std::vector<bool>;

/// A bit of a state is followed by the one that stands for it in the next state.
inline Bit twin_of(Bit bit) { return bit + 1; }

inline Set everything() { return bdd_true(); }
inline Set nothing() { return bdd_false(); }
inline bool is_empty(const Set& set) { return set.id() == 0; }
inline bool meet(const Set& left, const Set& right) { return !is_empty(left & right); }
inline Set where(Bit bit, bool value) { return value ? bdd_ithvar(bit) : bdd_nithvar(bit); }

/// The set in which they have these values. Without any they are all true, which is how a
/// quantifier is told its bits.
Set cube_of(std::vector<Bit> bits, const Assignment* values = nullptr);
/// The bits that it depends on.
std::vector<Bit> bits_of(const Set& set);
bool contains(Set set, const Assignment& assignment);
/// A member, with as many early bits false as can be.
Assignment some_member(Set set);
/// Of a set that depends on no more than so many bits.
long double count_members(const Set& set, std::size_t bits);

/// There may be only one in the life of a process, and no set may outlive it.
class Diagrams {
 public:
  /// Is told now and then how many nodes have been made, and may end all work by throwing.
  using Watch = std::function<void(std::uint64_t nodes)>;

  explicit Diagrams(Watch watch);
  Diagrams(const Diagrams&) = delete;
  Diagrams& operator=(const Diagrams&) = delete;
  ~Diagrams();

  void beat();
  /// Hands the bits out afresh, in their first order. No set may be left.
  void restart();
  /// Gives the first of so many new ones, which stay side by side.
  Bit add_bits(int count);
  /// Whether the library has ever improved their order, as it does when the sets grow.
  bool has_reordered() const { return has_reordered_; }

 private:
  void make_bits(int total);

  Watch watch_;
  /// BuDDy 2.4 swaps two bits without looking at their nodes if it thinks that no set has both, and
  /// it overlooks the parts of a set that are sets themselves. This one has every bit, and no such
  /// part, since its last bit is never handed out.
  Set all_bits_;
  int given_bits_ = 0;
  bool has_reordered_ = false;
};

}  // namespace asmc::rt::verify::symbolic
