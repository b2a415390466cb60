#include "tools/verify/ranks/shared_journal.h"

#include <utility>

namespace asmc::rt::verify {

SharedJournal::SharedJournal(Journal& journal, Team& team)
    : journal_(journal), team_(team), published_(team.size()) {
  if (team.leads()) {
    team.serve(Topic::Proposal, [this](std::size_t source, Parcel proposal) {
      consider(source, std::move(proposal));
    });
    return;
  }
  journal.defer_to([this](const std::string& entry) { propose(entry); });
  team.serve(Topic::Entries, [this](std::size_t, Parcel entries) {
    while (!entries.is_read()) journal_.append(entries.take_text());
  });
}

void SharedJournal::propose(const std::string& entry) {
  const std::size_t seen = journal_.size();
  Parcel proposal;
  proposal.put(seen);
  proposal.put_text(entry);
  team_.send(kLeader, Topic::Proposal, std::move(proposal));
  team_.wait_until([&] { return journal_.size() > seen; });
}

// Another rank may have proposed the same, but only among the entries that this one has not seen.
void SharedJournal::consider(std::size_t source, Parcel proposal) {
  std::size_t index = proposal.take();
  std::string entry = proposal.take_text();
  while (index < journal_.size() && journal_[index] != entry) ++index;
  if (index == journal_.size()) journal_.append(std::move(entry));
  publish(source);
}

void SharedJournal::publish() {
  for (std::size_t target = 0; team_.leads() && target < team_.size(); ++target) publish(target);
}

void SharedJournal::publish(std::size_t target) {
  if (target == kLeader || published_[target] == journal_.size()) return;
  Parcel entries;
  for (std::size_t index = published_[target]; index < journal_.size(); ++index) {
    entries.put_text(journal_[index]);
  }
  team_.send(target, Topic::Entries, std::move(entries));
  published_[target] = journal_.size();
}

}  // namespace asmc::rt::verify
