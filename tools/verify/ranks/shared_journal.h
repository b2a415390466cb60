// Gives all ranks one encoding of states: the leader's journal is the original, and theirs copy it.
#pragma once

#include <cstddef>
#include <vector>

#include "tools/verify/dictionary.h"
#include "tools/verify/ranks/team.h"

namespace asmc::rt::verify {

/// The journal must still be empty.
class SharedJournal {
 public:
  SharedJournal(Journal& journal, Team& team);
  SharedJournal(const SharedJournal&) = delete;
  SharedJournal& operator=(const SharedJournal&) = delete;
  ~SharedJournal() { journal_.defer_to({}); }

  /// On the leader: a rank that receives any later message has all the entries.
  void publish();

 private:
  void propose(const std::string& entry);
  void consider(std::size_t source, Parcel proposal);
  void publish(std::size_t target);

  Journal& journal_;
  Team& team_;
  /// For each rank, how many entries it has been sent.
  std::vector<std::size_t> published_;
};

}  // namespace asmc::rt::verify
