// Sifts out the states that have turned up a short while ago, which most successors have.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

/// It forgets a state when another takes its place, so it needs no branch that is hard to predict.
/// States wait in a batch, so that their cache misses overlap.
class RecentStates {
 public:
  /// Whether these can join the batch. They always can after `sift`.
  bool has_room_for(Rows states) const;
  void add(Rows states, StateTable::Id parent);
  bool is_empty() const { return count_ == 0; }

  struct Sifted {
    Rows states;
    std::span<const StateTable::Id> parents;
  };
  /// Ends the batch, and gives in order those that it did not remember. Valid until the next `add`.
  Sifted sift();

 private:
  void widen(std::size_t width);
  /// Gives how many are left.
  template <std::size_t Width>
  std::size_t sift_in_place();

  BitBuffer places_;
  std::size_t width_ = 0;
  int shift_ = 0;
  // The batch: its size, its states and their parents, and what their places have held.
  std::size_t count_ = 0;
  BitBuffer states_;
  std::vector<StateTable::Id> parents_;
  BitBuffer former_;
};

}  // namespace asmc::rt::verify
