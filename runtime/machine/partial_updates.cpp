// Merging the parallel partial updates of sets and bags, and weak updates.

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/updates.h>

#include <algorithm>
#include <vector>

#include "runtime/machine/clashes.h"

namespace asmc::rt {
namespace {

Value items_of(UpdateGroup group, UpdateKind wanted, Kind kind) {
  Builder items;
  for (const Update* update : group) {
    if (update->kind == wanted) items.push(update->value);
  }
  return items.finish(kind);
}

// All updates read the same state, so a removal cannot take what a parallel one adds.
Value merge(Value collection, UpdateGroup group) {
  const auto strong = std::ranges::find_if(
      group, [](const Update* update) { return update->kind != UpdateKind::Weak; });
  if (strong == group.end()) return group.front()->value;
  const Update& first = **strong;
  const Kind kind = collection.kind();
  if (group.size() == 1) {
    return first.kind == UpdateKind::Add ? with_item(std::move(collection), first.value)
                                         : without_item(std::move(collection), first.value);
  }
  Value rest = set_difference(std::move(collection), items_of(group, UpdateKind::Remove, kind));
  const Value added = items_of(group, UpdateKind::Add, kind);
  return kind == Kind::Set ? set_union(std::move(rest), added) : bag_sum(std::move(rest), added);
}

void require_set_or_bag(const Update& update, const CallPaths& calls) {
  if (update.kind == UpdateKind::Weak) return;
  const Value found = update.storage->load(update.slot);
  if (takes_partial_updates(found)) return;
  throw Fault{.site = update.site,
              .message = "expected a set or a bag in the location, but found {}",
              .values = {found.is_unset() ? Value() : found},
              .calls = calls_of(update, calls),
              .has_all_calls = true};
}

/// The updates are those of one location, and agree.
void apply_group(UndoLog& undo, UpdateGroup group, std::int64_t expendable_above) {
  const Update& last = *group.back();
  Storage& storage = *last.storage;
  UndoRecord& record = undo.record(storage, last.slot, last.site);
  record.calls = last.calls;
  if (expendable_above >= 0) {
    Builder touched(group.size());
    for (const Update* update : group) touched.push(update->value);
    undo.note_partial_items(record, touched.finish(Kind::List));
  }
  if (record.old_stamp > expendable_above) record.old_value = Value();
  storage.store(last.slot, merge(storage.take(last.slot), group));
}

}  // namespace

bool Updates::merge_partial_updates(Updates& updates, std::uint32_t begin,
                                    std::int64_t expendable_above) {
  const View<Update> all = updates.log.from(begin);
  if (const Update* only = all.begin(); all.size() == 1) {
    require_set_or_bag(*only, updates.calls);
    apply_group(updates.undo, {&only, 1}, expendable_above);
    return true;
  }
  std::vector<const Storage*> functions;
  for (const Update& update : all) {
    if (update.kind != UpdateKind::Assign && std::ranges::count(functions, update.storage) == 0) {
      functions.push_back(update.storage);
    }
  }
  const UpdateGroups partial(all, [&](const Update& update) {
    return std::ranges::count(functions, update.storage) != 0;
  });
  // A total update that agrees with the partial ones is the result, and has been applied.
  const auto is_settled = [&](UpdateGroup group) {
    return updates.undo.is_recorded(group.back()->storage->stamp(group.back()->slot));
  };
  // All checks come first, since a collection that has been changed in place cannot be brought
  // back.
  if (partial.has_disagreement()) return false;
  for (const UpdateGroup group : partial.groups()) {
    if (is_settled(group)) continue;
    for (const Update* update : group) require_set_or_bag(*update, updates.calls);
  }
  for (const UpdateGroup group : partial.groups()) {
    if (!is_settled(group)) apply_group(updates.undo, group, expendable_above);
  }
  return true;
}

}  // namespace asmc::rt
