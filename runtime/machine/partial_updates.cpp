// Merging the parallel partial updates of sets and bags, and weak updates.

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/updates.h>

#include <algorithm>
#include <utility>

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

/// So many cost less than a collection of their items would.
constexpr std::size_t kFewUpdates = 8;

Value merge_one_by_one(Value collection, UpdateGroup group) {
  for (const Update* update : group) {
    if (update->kind != UpdateKind::Remove) continue;
    collection = without_item(std::move(collection), update->value);
  }
  for (const Update* update : group) {
    if (update->kind == UpdateKind::Add)
      collection = with_item(std::move(collection), update->value);
  }
  return collection;
}

// All updates read the same state, so a removal cannot take what a parallel one adds.
Value merge(Value collection, UpdateGroup group) {
  const auto is_weak = [](const Update* update) { return update->kind == UpdateKind::Weak; };
  if (std::ranges::all_of(group, is_weak)) return group.front()->value;
  if (group.size() <= kFewUpdates) return merge_one_by_one(std::move(collection), group);
  const Kind kind = collection.kind();
  Value rest = set_difference(std::move(collection), items_of(group, UpdateKind::Remove, kind));
  const Value added = items_of(group, UpdateKind::Add, kind);
  return kind == Kind::Set ? set_union(std::move(rest), added) : bag_sum(std::move(rest), added);
}

/// The first that finds no set or bag in its location, or null.
const Update* find_misfit(UpdateGroup group) {
  if (takes_partial_updates(group.front()->storage->load(group.front()->slot))) return nullptr;
  const auto strong = std::ranges::find_if(
      group, [](const Update* update) { return update->kind != UpdateKind::Weak; });
  return strong != group.end() ? *strong : nullptr;
}

[[noreturn]] void refuse_misfit(const Update& update, const CallPaths& calls) {
  const Value found = update.storage->load(update.slot);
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
    if (find_misfit({&only, 1}) != nullptr) refuse_misfit(*only, updates.calls);
    apply_group(updates.undo, {&only, 1}, expendable_above);
    return true;
  }
  const UpdateGroups partial(
      all, [](const Update& update) { return update.kind != UpdateKind::Assign; });
  // A total update that agrees with the partial ones is the result, and has been applied.
  const auto is_settled = [&](UpdateGroup group) {
    return updates.undo.is_recorded(group.back()->storage->stamp(group.back()->slot));
  };
  // All checks come first, since a collection that has been changed in place cannot be brought
  // back.
  if (std::ranges::any_of(partial.groups(), is_settled)
          ? UpdateGroups(all, [](const Update&) { return true; }).has_disagreement()
          : partial.has_disagreement()) {
    return false;
  }
  const auto location = [](const Update* update) {
    return std::pair(update->storage->function(), update->slot);
  };
  const Update* least = nullptr;
  for (const UpdateGroup group : partial.groups()) {
    const Update* misfit = is_settled(group) ? nullptr : find_misfit(group);
    if (misfit != nullptr && (least == nullptr || location(misfit) < location(least)))
      least = misfit;
  }
  if (least != nullptr) refuse_misfit(*least, updates.calls);
  for (const UpdateGroup group : partial.groups()) {
    if (!is_settled(group)) apply_group(updates.undo, group, expendable_above);
  }
  return true;
}

}  // namespace asmc::rt
