// The leader's account of a search by ranks: the counts, the faults, and the way to each.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/ranks/shard.h"
#include "tools/verify/ranks/team.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

class Ledger {
 public:
  enum class Extent : std::uint8_t { Partial, Whole };

  // What every rank tells it.

  /// The addresses are those of the expanded states.
  static Parcel tally_of(const Harvest& harvest, const Specification& specification,
                         const std::vector<Address>& addresses);
  static Parcel origin_of(Parcel& inquiry, const Shard& shard);

  /// Keeps the space's states, which must be the first ones, until `close`.
  Ledger(Team& team, StateSpace& space, Budget& budget);

  // In each round. They give false if the search need not go on, and throw at a limit.

  bool enter_tallies();
  /// Takes the number of new ones.
  bool enter_states(std::uint64_t count);

  /// Leaves the space as a report needs it.
  void close(Worker& worker, Extent extent);

 private:
  /// False if the rank has a finding.
  bool enter_tally(std::size_t source, Parcel& tally);
  /// Adds the state and its ancestors to those that are kept.
  StateId fetch(Address address);
  bool is_satisfied() const;

  Team& team_;
  StateSpace& space_;
  Budget& budget_;
  StateTable kept_;
  std::uint64_t states_;
  /// The state whose expansion has a finding.
  std::optional<StateId> faulty_;
};

}  // namespace asmc::rt::verify
