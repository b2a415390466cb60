#include "runtime/machine/clashes.h"

#include <asmc/collections.h>
#include <asmc/fault.h>

#include <map>
#include <tuple>

#include "runtime/machine/equals.h"

namespace asmc::rt {
namespace {

bool agrees(const Update& total, const Update& partial) {
  return total.value.kind() == Kind::Set &&
         contains(total.value, partial.value) == (partial.kind == UpdateKind::Add);
}

template <class UpdateAt, class Visit>
void match_locations(std::size_t count, UpdateAt update_at, Visit visit) {
  const auto hash_at = [&](std::size_t position) {
    const Update& update = update_at(position);
    const std::uint64_t function = update.storage->function();
    return ((function << 32U) + static_cast<std::uint64_t>(update.slot)) * 0x9E37'79B9'7F4A'7C15U;
  };
  const auto meet = [&](std::size_t one, std::size_t other) {
    return update_at(one).slot == update_at(other).slot &&
           update_at(one).storage == update_at(other).storage;
  };
  match_equals(count, hash_at, meet, visit);
}

bool do_any_meet(View<Update> updates) {
  bool meet = false;
  match_locations(
      updates.size(), [&](std::size_t position) -> const Update& { return updates[position]; },
      [&](std::size_t position, std::size_t first) { meet |= position != first; });
  return meet;
}

/// Whether they are all partial, and none does to an item the opposite of what another does.
bool are_independent(UpdateGroup group) {
  const auto is_total = [](const Update* update) { return update->kind == UpdateKind::Assign; };
  if (std::ranges::any_of(group, is_total)) return false;
  const auto is_like_first = [&](const Update* update) { return update->kind == group[0]->kind; };
  if (std::ranges::all_of(group, is_like_first)) return true;
  bool are_opposed = false;
  match_equals(
      group.size(), [&](std::size_t position) { return hash(group[position]->value); },
      [&](std::size_t one, std::size_t other) { return group[one]->value == group[other]->value; },
      [&](std::size_t one, std::size_t first) {
        are_opposed |= group[one]->kind != group[first]->kind;
      });
  return !are_opposed;
}

}  // namespace

std::vector<Site> calls_of(const Update& update, const CallPaths& paths) {
  std::vector<Site> calls;
  for (CallPath path = update.calls; path != kNoCalls; path = paths.last_of(path).outer) {
    calls.push_back(paths.last_of(path).call);
  }
  return calls;
}

// A counting sort, by the position of each location's first update.
void UpdateGroups::split() {
  struct Tally {
    std::uint32_t first;
    /// For a first update: the size of its group, and then where the next member goes.
    std::uint32_t next;
  };
  std::vector<Tally> tallies(updates_.size());
  std::size_t locations = 0;
  match_locations(
      updates_.size(), [&](std::size_t position) -> const Update& { return *updates_[position]; },
      [&](std::size_t position, std::size_t first) {
        tallies[position].first = static_cast<std::uint32_t>(first);
        if (tallies[first].next++ == 0) ++locations;
      });
  groups_.reserve(locations);
  std::vector<const Update*> grouped(updates_.size());
  std::uint32_t end = 0;
  for (std::size_t position = 0; position != tallies.size(); ++position) {
    Tally& group = tallies[tallies[position].first];
    if (&group == &tallies[position]) {
      groups_.emplace_back(&grouped[end], group.next);
      end += std::exchange(group.next, end);
    }
    grouped[group.next++] = updates_[position];
  }
  updates_ = std::move(grouped);
}

bool UpdateGroups::has_disagreement() const {
  return std::ranges::any_of(
      groups_, [](UpdateGroup group) { return find_disagreement(group).has_value(); });
}

std::optional<Disagreement> find_disagreement(UpdateGroup group) {
  if (group.size() == 1 || are_independent(group)) return std::nullopt;
  // Adding and removing one item is a conflict in a set, and none in a bag.
  const Value current = group.front()->storage->load(group.front()->slot);
  const bool counts = current.is_object() && current.kind() == Kind::Bag;
  const Update* total = nullptr;
  std::map<Value, const Update*, Ascending> partial;
  for (const Update* update : group) {
    if (update->kind == UpdateKind::Weak) continue;
    if (update->kind == UpdateKind::Assign) {
      if (total != nullptr && total->value != update->value) return Disagreement(total, update);
      for (const auto& [item, earlier] : partial) {
        if (!agrees(*update, *earlier)) return Disagreement(earlier, update);
      }
      partial.clear();
      total = update;
    } else if (total != nullptr) {
      if (!agrees(*total, *update)) return Disagreement(total, update);
    } else {
      const Update* earlier = std::exchange(partial[update->value], update);
      if (!counts && earlier != nullptr && earlier->kind != update->kind) {
        return Disagreement(earlier, update);
      }
    }
  }
  return std::nullopt;
}

// Updates of different functions may be logged in any order, but those of one keep theirs.
bool UpdateLog::find_clash(std::uint32_t begin, std::uint32_t end, Clash& clash) const {
  const View<Update> all(updates_.begin() + begin, end - begin);
  if (!do_any_meet(all)) return false;
  const UpdateGroups updates(all, [](const Update&) { return true; });
  const auto rank = [](const Disagreement& pair) {
    return std::pair(pair.second->storage->function(), pair.second);
  };
  std::optional<Disagreement> found;
  for (const UpdateGroup group : updates.groups()) {
    const auto disagreement = find_disagreement(group);
    if (disagreement && (!found || rank(*disagreement) < rank(*found))) found = disagreement;
  }
  if (!found) return false;
  const auto side = [&](const Update* update) {
    return Clash::Side{update->kind, update->value, update->site, calls_of(*update, calls_),
                       static_cast<std::uint32_t>(update - updates_.begin())};
  };
  const Storage& storage = *found->first->storage;
  clash = {storage.function(), std::vector<Value>(storage.layout().arity), side(found->first),
           side(found->second)};
  storage.arguments_of(found->first->slot, clash.arguments.data());
  return true;
}

void UpdateLog::fail_on_clash(std::uint32_t begin) const {
  Clash clash;
  find_clash(begin, size(), clash);
  throw Fault{.site = clash.second.site, .clash = clash};
}

bool UpdateLog::clashes_on_function(std::uint32_t begin, const Storage& storage) const {
  const auto is_of_it = [&](const Update& update) { return update.storage == &storage; };
  return UpdateGroups(from(begin), is_of_it).has_disagreement();
}

bool UpdateLog::clashes_on_location(std::uint32_t begin, const Storage& storage, Slot slot) const {
  const auto is_of_it = [&](const Update& update) {
    return update.storage == &storage && update.slot == slot;
  };
  return UpdateGroups(from(begin), is_of_it).has_disagreement();
}

}  // namespace asmc::rt
