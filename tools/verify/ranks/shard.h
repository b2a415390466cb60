// The states that one rank owns, and where each came from.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "tools/verify/ranks/parcel.h"
#include "tools/verify/state_table.h"

namespace asmc::rt::verify {

/// Names a state among those of all ranks: by its owner, and its number there.
struct Address {
  /// Stands for the owner of the first states, which the leader has under their own numbers.
  static constexpr std::uint32_t kOpening = 0xFFFF'FFFF;

  static Address of(std::uint64_t word) {
    return {static_cast<std::uint32_t>(word >> 32U), static_cast<StateTable::Id>(word)};
  }
  std::uint64_t word() const { return std::uint64_t{owner} << 32U | number; }

  std::uint32_t owner;
  StateTable::Id number;
};

/// By a hash that is unrelated to a table's, lest each shard fill only a part of its index.
inline std::uint32_t owner_of(Bits state, std::size_t ranks) {
  std::uint64_t hash = 0;
  for (std::size_t index = state.size(); index-- > 0;) {
    hash = (hash ^ state[index]) * 0xBF58'476D'1CE4'E5B9U;
    hash = (hash ^ (hash >> 29U)) * 0x94D0'49BB'1331'11EBU;
  }
  return static_cast<std::uint32_t>(((hash >> 32U) * ranks) >> 32U);
}

/// What an owner says to the states that one rank has offered it in a round.
struct Answer {
  static Answer read(Parcel& parcel);

  /// That of the first new state. The others follow.
  StateTable::Id first_number;
  /// How many new states the owner has had in the round: from lower ranks, and from all.
  std::uint64_t earlier;
  std::uint64_t total;
  /// A bit for each offered state.
  Bits is_new;
};

class Shard {
 public:
  /// One of the first states, which have no parent here.
  void add_opening(Bits state);
  /// Takes each rank's offer, which is a width and then states. Gives each its `Answer`.
  std::vector<Parcel> admit(std::vector<Parcel> offers);
  /// The addresses of the next states' parents, in the order in which those were admitted.
  void add_parents(Bits parents) {
    parents_.insert(parents_.end(), parents.begin(), parents.end());
  }

  Bits operator[](StateTable::Id number) const { return states_[number]; }
  Address parent_of(StateTable::Id number) const { return Address::of(parents_[number]); }

 private:
  StateTable states_;
  /// It grows without a copy.
  std::deque<std::uint64_t> parents_;
  std::vector<StateTable::Id> numbers_;
};

}  // namespace asmc::rt::verify
