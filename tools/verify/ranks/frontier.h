// A rank's part of one level of the search: states that wait to be expanded, with their places.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "tools/verify/ranks/parcel.h"
#include "tools/verify/ranks/shard.h"

namespace asmc::rt::verify {

/// The places of a level that one round expands: an equally long run for each rank, in order.
struct Round {
  std::uint64_t first;
  std::uint64_t length;
};

class Frontier {
 public:
  /// The states that are added next have the places from this one on, and so many words each.
  void begin_batch(std::uint64_t place, std::size_t width);
  void add(Address address, Bits state);

  /// Moves each state of the round into the parcel for the rank that is to expand it.
  void deal(Round round, std::vector<Parcel>& parcels);
  /// Reads the rest of what all ranks have dealt to this one, in the order of the places.
  static void collect(std::vector<Parcel>& parcels, StateTable& states,
                      std::vector<Address>& addresses);

 private:
  struct Batch {
    /// Of the first that has not been dealt.
    std::uint64_t place;
    std::uint64_t end;
    /// Of an address and a state.
    std::size_t width;
    Parcel rows;
  };

  std::deque<Batch> batches_;
};

}  // namespace asmc::rt::verify
