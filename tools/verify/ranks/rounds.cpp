// A round has three exchanges. In the *deal* each rank gets the next run of the level's states,
// which it expands. It *offers* their successors to the owners, whose *answers* say which are new.
//
// Runs go to the ranks in order, and owners take offers in that order. So each level has the order
// that one process gives it, and the first fault and its counterexample are the same. Neighbours in
// that order share most of their successors, which therefore are sent only once.
#include "tools/verify/ranks/rounds.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// The more ranks, the more parts a run's successors are sent in, and each should be worth sending.
std::uint64_t longest_run(std::size_t ranks) { return std::max<std::uint64_t>(8192, 128 * ranks); }

std::uint64_t rounded_up(std::uint64_t dividend, std::uint64_t divisor) {
  return (dividend + divisor - 1) / divisor;
}

void refuse_temporal_claims(const Specification& specification) {
  for (const Specification::Claim& claim : specification.claims) {
    if (claim.invariant) continue;
    throw Refusal(claim.info->site,
                  "this property needs the whole graph of states, which ranks do not keep",
                  "leave it out with --safety or --property, or check it in one process");
  }
}

}  // namespace

Rounds::Rounds(Team& team, Search& search, Budget& budget)
    : team_(team),
      space_(search.space()),
      budget_(budget),
      journal_(search.journal(), team),
      parents_(team.size()) {
  team.serve(Topic::Inquiry, [this](std::size_t source, Parcel inquiry) {
    team_.send(source, Topic::Origin, Ledger::origin_of(inquiry, shard_));
  });
}

void Rounds::run(Worker& worker) {
  refuse_temporal_claims(*space_.specification);
  open(space_.states);
  if (team_.leads()) ledger_.emplace(team_, space_, budget_);
  try {
    while (level_size_ > 0 && play_level(worker)) {
      std::swap(level_, next_level_);
      level_size_ = std::exchange(next_level_size_, 0);
      if (level_size_ > 0) ++space_.depth;
    }
  } catch (...) {
    if (ledger_) ledger_->close(worker, Ledger::Extent::Partial);
    throw;
  }
  if (ledger_) {
    ledger_->close(worker, level_size_ == 0 ? Ledger::Extent::Whole : Ledger::Extent::Partial);
  }
}

// Every rank has found the first states for itself.
void Rounds::open(const StateTable& opening) {
  level_size_ = opening.size() - space_.expanded;
  level_.begin_batch(0, opening.rows().width);
  for (StateId state = 0; state < opening.size(); ++state) {
    if (owner_of(opening[state], team_.size()) == team_.rank()) shard_.add_opening(opening[state]);
    if (team_.leads() && state >= space_.expanded) {
      level_.add({Address::kOpening, state}, opening[state]);
    }
  }
}

bool Rounds::play_level(Worker& worker) {
  const std::size_t ranks = team_.size();
  const std::uint64_t rounds = rounded_up(level_size_, ranks * longest_run(ranks));
  const std::uint64_t length = rounded_up(level_size_, ranks * rounds);
  for (std::uint64_t first = 0; first < level_size_; first += ranks * length) {
    deal({first, length});
    expand(worker);
    std::vector<Parcel> offers = team_.exchange(Topic::Offer, make_offers());
    if (ledger_ && !ledger_->enter_tallies()) return false;
    const std::uint64_t known = next_level_size_;
    take_answers(team_.exchange(Topic::Answer, shard_.admit(std::move(offers))));
    if (ledger_ && !ledger_->enter_states(next_level_size_ - known)) return false;
  }
  return true;
}

void Rounds::deal(Round round) {
  journal_.publish();
  std::vector<Parcel> parcels(team_.size());
  for (std::size_t owner = 0; owner < parcels.size(); ++owner) {
    parcels[owner].put(parents_[owner].size());
    parcels[owner].put_words(parents_[owner]);
    parents_[owner].clear();
  }
  level_.deal(round, parcels);
  parcels = team_.exchange(Topic::Deal, std::move(parcels));
  for (Parcel& parcel : parcels) shard_.add_parents(parcel.take_words(parcel.take()));
  Frontier::collect(parcels, space_.states, addresses_);
}

void Rounds::expand(Worker& worker) {
  harvest_.clear();
  try {
    worker.expand(0, static_cast<StateId>(addresses_.size()), harvest_);
  } catch (const Refusal&) {
    // It has to wait its turn, since a lower rank may have a finding.
    harvest_.exception = std::current_exception();
  }
  team_.send(kLeader, Topic::Tally, Ledger::tally_of(harvest_, *space_.specification, addresses_));
}

std::vector<Parcel> Rounds::make_offers() {
  const Rows successors = harvest_.successors.rows();
  std::vector<Parcel> offers(team_.size());
  for (Parcel& offer : offers) offer.put(successors.width);
  if (harvest_.finding || harvest_.exception) harvest_.numbers.clear();
  owners_.resize(harvest_.numbers.size());
  for (std::size_t index = 0; index < owners_.size(); ++index) {
    if (harvest_.numbers[index] != StateTable::kAbsent) continue;
    owners_[index] = owner_of(successors[index], offers.size());
    for (const std::uint64_t word : successors[index]) offers[owners_[index]].put(word);
  }
  return offers;
}

void Rounds::take_answers(std::vector<Parcel> parcels) {
  std::vector<Answer> answers;
  std::uint64_t place = next_level_size_;
  for (Parcel& parcel : parcels) {
    const Answer& answer = answers.emplace_back(Answer::read(parcel));
    place += answer.earlier;
    next_level_size_ += answer.total;
  }
  const Rows successors = harvest_.successors.rows();
  next_level_.begin_batch(place, successors.width);
  std::vector<std::size_t> offered(answers.size());
  for (std::size_t index = 0; index < owners_.size(); ++index) {
    if (harvest_.numbers[index] != StateTable::kAbsent) continue;
    const std::uint32_t owner = owners_[index];
    if (!test_bit(answers[owner].is_new, offered[owner]++)) continue;
    next_level_.add({owner, answers[owner].first_number++}, successors[index]);
    parents_[owner].push_back(addresses_[harvest_.parents[index]].word());
  }
}

}  // namespace asmc::rt::verify
