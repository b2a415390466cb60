#include "runtime/machine/clashes.h"

#include <asmc/collections.h>
#include <asmc/fault.h>

#include <map>
#include <tuple>

namespace asmc::rt {
namespace {

bool agrees(const Update& total, const Update& partial) {
  return total.value.kind() == Kind::Set &&
         contains(total.value, partial.value) == (partial.kind == UpdateKind::Add);
}

}  // namespace

std::vector<Site> calls_of(const Update& update, const CallPaths& paths) {
  std::vector<Site> calls;
  for (CallPath path = update.calls; path != kNoCalls; path = paths.last_of(path).outer) {
    calls.push_back(paths.last_of(path).call);
  }
  return calls;
}

void UpdateGroups::split() {
  const auto location = [](const Update* update) {
    return std::pair(update->storage->function(), update->slot);
  };
  std::ranges::sort(updates_, {}, [&](const Update* u) { return std::pair(location(u), u); });
  for (auto first = updates_.begin(); first != updates_.end();) {
    const auto end = std::find_if(first, updates_.end(),
                                  [&](const Update* u) { return location(u) != location(*first); });
    groups_.emplace_back(first, end);
    first = end;
  }
}

bool UpdateGroups::has_disagreement() const {
  return std::ranges::any_of(
      groups_, [](UpdateGroup group) { return find_disagreement(group).has_value(); });
}

std::optional<Disagreement> find_disagreement(UpdateGroup group) {
  const UpdateKind first_kind = group.front()->kind;
  const auto goes_along = [&](const Update* update) {
    return update->kind == first_kind && first_kind != UpdateKind::Assign;
  };
  if (group.size() == 1 || std::ranges::all_of(group, goes_along)) return std::nullopt;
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
  const UpdateGroups updates({updates_.begin() + begin, end - begin},
                             [](const Update&) { return true; });
  std::optional<Disagreement> found;
  for (const UpdateGroup group : updates.groups()) {
    if (found && found->first->storage != group.front()->storage) break;
    const auto disagreement = find_disagreement(group);
    if (disagreement && (!found || disagreement->second < found->second)) found = disagreement;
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
