// Turning what a sequence has written back into updates, which the rules beside it do not see.

#include <asmc/collections.h>
#include <asmc/updates.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace asmc::rt {
namespace {

using Location = std::pair<const Storage*, Slot>;

void yield_again(UpdateLog& log, const UndoRecord& record, UpdateKind kind, Value&& value) {
  log.push(kind, *record.storage, record.slot, std::move(value), record.site, record.calls);
}

// Partial updates in sequence stay partial, so that they still merge with parallel ones.
void yield_partial_updates(UpdateLog& log, const UndoRecord& record, const Value& current) {
  const auto repeat = [&](UpdateKind kind, const Value& item, std::int64_t times) {
    for (; times > 0; --times) yield_again(log, record, kind, Value(item));
  };
  // Only a weak update leaves a Boolean.
  if (current.word().is_bool()) return repeat(UpdateKind::Weak, current, 1);
  const std::uint32_t begin = log.size();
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
  // Those of a bag that cancel out are still an update. No bag holds itself, so this changes none.
  if (log.size() == begin) repeat(UpdateKind::Remove, current, 1);
}

}  // namespace

// What is still in the log is an inconsistent last part of a sequence. Where it only adds or
// removes, it builds on the parts before it.
void Updates::apply_leftover_partial_updates(Mark mark) {
  if (log.size() != mark.log) try_apply({log.put_partial_updates_last(mark.log), mark.outbox});
}

void Updates::turn_scope_into_updates(Mark mark) {
  apply_ = apply_from;
  // What is left in the log overrides the earlier parts of the sequence.
  std::vector<Location> overridden;
  for (const Update& update : log.from(mark.log))
    overridden.emplace_back(update.storage, update.slot);
  if (!overridden.empty()) std::ranges::sort(overridden);
  for (const UndoRecord& record : undo.records_in_scope()) {
    if (std::ranges::binary_search(overridden, Location(record.storage, record.slot))) continue;
    Value current = record.storage->load(record.slot);
    if (record.partial_items.is_undef()) {
      yield_again(log, record, UpdateKind::Assign, std::move(current));
    } else {
      yield_partial_updates(log, record, current);
    }
  }
  undo.undo_scope();
}

void Updates::isolate(Scope scope) {
  apply_leftover_partial_updates(scope.mark);
  turn_scope_into_updates(scope.mark);
  undo.close_scope(scope.outer_floor);
}

void Updates::isolate(Scope scope, View<const Storage*> functions) {
  apply_leftover_partial_updates(scope.mark);
  const std::uint32_t floor = undo.open_scope_for(functions);
  turn_scope_into_updates(scope.mark);
  undo.close_scope(floor);
  undo.close_scope(scope.outer_floor);
}

}  // namespace asmc::rt
