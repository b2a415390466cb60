// Merging the partial updates of sets and bags, and weak updates, in parallel and in sequence.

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
  const Value rest = set_difference(collection, items_of(group, UpdateKind::Remove, kind));
  const Value added = items_of(group, UpdateKind::Add, kind);
  return kind == Kind::Set ? set_union(rest, added) : bag_sum(rest, added);
}

}  // namespace

void Updates::require_set_or_bag(const Update& update) const {
  if (update.kind == UpdateKind::Weak) return;
  const Value found = update.storage->load(update.slot);
  if (found.is_object() && (found.kind() == Kind::Set || found.kind() == Kind::Bag)) return;
  throw Fault{.site = update.site,
              .message = "expected a set or a bag in the location, but found {}",
              .values = {found.is_unset() ? Value() : found},
              .calls = calls_of(update, call_paths_),
              .has_all_calls = true};
}

void Updates::apply_group(View<const Update*> updates, std::int64_t expendable_above) {
  const UpdateGroup group(updates.begin(), updates.end());
  const Update& last = *group.back();
  Storage& storage = *last.storage;
  record(storage, last.slot, last.site);
  reschedules_ |= storage.is_scheduling();
  UndoRecord& undo = records_[records_.size() - 1];
  undo.calls = last.calls;
  Value collection = undo.old_stamp > expendable_above ? std::move(undo.old_value) : undo.old_value;
  if (expendable_above >= 0) {
    Builder touched(group.size());
    for (const Update* update : group) touched.push(update->value);
    undo.partial_items = touched.finish(Kind::List);
    are_records_plain_ = false;
  }
  storage.store(last.slot, Value());
  storage.store(last.slot, merge(std::move(collection), group));
}

bool Updates::apply_partial_updates(std::uint32_t begin, std::int64_t expendable_above) {
  if (const Update* only = &log_[begin]; log_.size() == begin + 1) {
    require_set_or_bag(*only);
    apply_group({&only, 1}, expendable_above);
    return true;
  }
  std::vector<const Storage*> functions;
  for (std::uint32_t index = begin; index != log_.size(); ++index) {
    const Update& update = log_[index];
    if (update.kind != UpdateKind::Assign && std::ranges::count(functions, update.storage) == 0) {
      functions.push_back(update.storage);
    }
  }
  const UpdateGroups updates(log_.begin() + begin, log_.end(), [&](const Update& update) {
    return std::ranges::count(functions, update.storage) != 0;
  });
  // A total update that agrees with the partial ones is the result, and has been applied.
  const auto is_settled = [&](UpdateGroup group) {
    return is_recorded(group.back()->storage->stamps_[group.back()->slot]);
  };
  // All checks come first, since a collection that has been changed in place cannot be brought
  // back.
  if (std::ranges::any_of(updates.groups(),
                          [](UpdateGroup group) { return find_disagreement(group).has_value(); }))
    return false;
  for (const UpdateGroup group : updates.groups()) {
    if (is_settled(group)) continue;
    for (const Update* update : group) require_set_or_bag(*update);
  }
  for (const UpdateGroup group : updates.groups()) {
    if (is_settled(group)) continue;
    apply_group({group.data(), group.size()}, expendable_above);
  }
  return true;
}

// Partial updates in sequence stay partial, so that they still merge with parallel ones.
void Updates::yield_partial_updates(const UndoRecord& record, const Value& current) {
  const auto repeat = [&](UpdateKind kind, const Value& item, std::int64_t times) {
    for (; times > 0; --times) yield_again(record, kind, item);
  };
  // Only a weak update leaves a Boolean.
  if (current.word().is_bool()) return repeat(UpdateKind::Weak, current, 1);
  // Those of a bag that cancel out are still an update. No bag holds itself, so this changes none.
  if (current.kind() == Kind::Bag && current == record.old_value) {
    return repeat(UpdateKind::Remove, current, 1);
  }
  const Value touched = convert_collection(Kind::Set, record.partial_items);
  for (const Value& item : items(touched)) {
    if (current.kind() == Kind::Set) {
      repeat(contains(current, item) ? UpdateKind::Add : UpdateKind::Remove, item, 1);
      continue;
    }
    const std::int64_t gain = count(current, item) - count(record.old_value, item);
    repeat(UpdateKind::Add, item, gain);
    repeat(UpdateKind::Remove, item, -gain);
  }
}

}  // namespace asmc::rt
