#include "tools/verify/ranks/ledger.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "tools/verify/ranks/trouble.h"

namespace asmc::rt::verify {
namespace {

/// What may follow the counts in a tally. The last two end it.
enum Remark : std::uint8_t { BrokenClaim, FaultyState, Stopped };

}  // namespace

Parcel Ledger::tally_of(const Harvest& harvest, const Specification& specification,
                        const std::vector<Address>& addresses) {
  Parcel tally;
  tally.put(harvest.transitions);
  tally.put(harvest.excluded_states);
  tally.put(harvest.has_changed ? 1 : 0);
  const std::size_t label_size = (specification.atoms.size() + 63) / 64;
  for (std::size_t claim = 0; claim < specification.claims.size(); ++claim) {
    for (std::size_t index = 0; index < harvest.situations.size(); ++index) {
      const Bits label = Bits(harvest.labels).subspan(index * label_size, label_size);
      if (specification.holds(*specification.claims[claim].invariant, label)) continue;
      const auto [state, ordinal] = harvest.situations[index];
      tally.put_words({{BrokenClaim, claim, addresses[state].word(), ordinal}});
      break;
    }
  }
  if (harvest.exception) {
    tally.put(Stopped);
    put_trouble(harvest.exception, tally);
  } else if (harvest.finding) {
    tally.put_words({{FaultyState, addresses[harvest.finding->spot.state].word()}});
  }
  return tally;
}

Parcel Ledger::origin_of(Parcel& inquiry, const Shard& shard) {
  const StateId number = Address::of(inquiry.take()).number;
  Parcel origin;
  origin.put(shard.parent_of(number).word());
  origin.put_words(shard[number]);
  return origin;
}

Ledger::Ledger(Team& team, StateSpace& space, Budget& budget)
    : team_(team),
      space_(space),
      budget_(budget),
      kept_(std::exchange(space.states, {})),
      states_(kept_.size()) {}

bool Ledger::enter_tallies() {
  std::vector<Parcel> tallies = team_.gather(Topic::Tally);
  for (std::size_t source = 0; source < tallies.size(); ++source) {
    if (!enter_tally(source, tallies[source])) return false;
  }
  budget_.admit_transitions(space_.transitions);
  return true;
}

bool Ledger::enter_tally(std::size_t source, Parcel& tally) {
  space_.transitions += tally.take();
  space_.excluded_states += tally.take();
  space_.has_changed |= tally.take() != 0;
  while (!tally.is_read()) {
    const std::uint64_t remark = tally.take();
    if (remark == Stopped) throw_trouble(source, tally);
    if (remark == FaultyState) {
      faulty_ = fetch(Address::of(tally.take()));
      return false;
    }
    std::optional<Harvest::Situation>& violation = space_.violations[tally.take()];
    const Address address = Address::of(tally.take());
    const auto ordinal = static_cast<std::uint32_t>(tally.take());
    if (!violation) violation = {fetch(address), ordinal};
  }
  return true;
}

bool Ledger::enter_states(std::uint64_t count) {
  if (count > 0 && !is_satisfied()) budget_.admit_depth(space_.depth + 1);
  states_ += count;
  if (is_satisfied()) return false;
  budget_.admit_states(states_ - space_.excluded_states - space_.prelude_states);
  budget_.report(states_, space_.depth);
  return true;
}

StateId Ledger::fetch(Address address) {
  std::vector<Parcel> origins;
  while (address.owner != Address::kOpening) {
    team_.send(address.owner, Topic::Inquiry, Parcel({address.word()}));
    address = Address::of(origins.emplace_back(team_.receive(address.owner, Topic::Origin)).take());
  }
  StateId state = address.number;
  for (auto origin = origins.rbegin(); origin != origins.rend(); ++origin) {
    const StateId parent = std::exchange(state, kept_.insert(origin->take_rest()));
    if (state == space_.parents.size()) space_.parents.push_back(parent);
  }
  return state;
}

bool Ledger::is_satisfied() const {
  const auto is_found = [](const auto& violation) { return violation.has_value(); };
  return !space_.violations.empty() && std::ranges::all_of(space_.violations, is_found);
}

void Ledger::close(Worker& worker, Extent extent) {
  space_.states = std::move(kept_);
  space_.remote_states = states_ - space_.states.size();
  if (extent == Extent::Whole) space_.expanded = static_cast<StateId>(space_.states.size());
  if (!faulty_) return;
  // Finding it again saves sending it.
  Harvest harvest;
  worker.expand(*faulty_, *faulty_ + 1, harvest);
  space_.finding = std::move(harvest.finding);
  if (!space_.finding) {
    throw std::logic_error("a rank's finding could not be repeated; this is a bug in asmc");
  }
}

}  // namespace asmc::rt::verify
