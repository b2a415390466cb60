// One rank's part in a breadth-first search whose states are split by hash.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <vector>

#include "tools/verify/ranks/frontier.h"
#include "tools/verify/ranks/ledger.h"
#include "tools/verify/ranks/shard.h"
#include "tools/verify/ranks/shared_journal.h"
#include "tools/verify/ranks/team.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// To be made before the search runs, and kept until the team has parted.
class Rounds {
 public:
  Rounds(Team& team, Search& search, Budget& budget);

  /// The search's `Relief`. The leader's space is left with the counts of all ranks, and with the
  /// states on the way to each fault.
  void run(Worker& worker);

 private:
  void open(const StateTable& opening);
  /// False if the leader needs no more.
  bool play_level(Worker& worker);
  void deal(Round round);
  void expand(Worker& worker);
  std::vector<Parcel> make_offers();
  void take_answers(std::vector<Parcel> parcels);

  Team& team_;
  StateSpace& space_;
  Budget& budget_;
  SharedJournal journal_;
  Shard shard_;
  /// Only the leader has one.
  std::optional<Ledger> ledger_;

  Frontier level_;
  Frontier next_level_;
  // Of all ranks.
  std::uint64_t level_size_ = 0;
  std::uint64_t next_level_size_ = 0;

  /// Of the states that this rank expands in the round, which the space holds meanwhile.
  std::vector<Address> addresses_;
  Harvest harvest_;
  /// For each of its successors that is offered.
  std::vector<std::uint32_t> owners_;
  /// For each owner, the parents of the states that it has just admitted from this rank.
  std::vector<BitBuffer> parents_;
};

}  // namespace asmc::rt::verify
