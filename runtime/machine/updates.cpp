// Applying logged updates, dropping them, and telling what they amount to.

#include <asmc/fault.h>
#include <asmc/machine.h>
#include <asmc/updates.h>

#include <utility>
#include <vector>

#include "runtime/machine/journaling.h"

namespace asmc::rt {
namespace {

// In a scope of its own, a location that has a record already was updated by this very update set.
bool apply_assignment(UndoLog& undo, const Update& update) {
  Storage& storage = *update.storage;
  if (storage.stamp(update.slot) == Journaling::kStamp) return true;
  if (!undo.is_recorded(storage.stamp(update.slot))) [[likely]] {
    undo.record(storage, update.slot, update.site).calls = update.calls;
    storage.store(update.slot, update.value);
    return true;
  }
  UndoRecord& earlier = undo.record_once(storage, update.slot, update.site);
  earlier.site = update.site;
  earlier.calls = update.calls;
  return storage.load(update.slot) == update.value;
}

// Unset if the location has none, or it cannot be computed.
Value initial_value(const Storage& storage, Slot slot) {
  Machine& machine = storage.machine();
  const Entry initial = machine.info().functions[storage.function()].initial;
  if (initial == kNone) return kUnset;
  std::vector<Value> arguments(storage.layout().arity);
  storage.arguments_of(slot, arguments.data());
  try {
    return machine.call(initial, {arguments.data(), arguments.size()});
  } catch (const Fault&) {
    return kUnset;
  }
}

}  // namespace

void Updates::emit(OutputKind kind, Value content, Value target) {
  outbox.push({kind, std::move(content), std::move(target)});
  undo.set_busy();
}

bool Updates::apply_log(std::uint32_t begin, std::int64_t expendable_above) {
  const std::uint32_t outer_floor = undo.open_scope();
  bool consistent = true;
  bool has_partial_updates = false;
  for (const Update& update : log.from(begin)) {
    if (update.kind != UpdateKind::Assign) {
      has_partial_updates = true;
    } else if (!apply_assignment(undo, update)) {
      consistent = false;
      break;
    }
  }
  if (consistent && has_partial_updates)
    consistent = apply_partial_updates_(*this, begin, expendable_above);
  if (consistent) {
    log.truncate(begin);
  } else {
    undo.undo_scope();
  }
  undo.close_scope(outer_floor);
  return consistent;
}

bool Updates::apply_last_log(std::uint32_t begin) {
  if (undo.watched() && !undo.journal().was_opened()) return apply_last_with_records(begin);
  Journaling journaling(undo.journal(), log.from(begin));
  const Journaling::Applied applied = journaling.apply();
  if (applied == Journaling::Applied::All) {
    log.truncate(begin);
    return true;
  }
  if (applied == Journaling::Applied::Some && apply_last_with_records(begin)) return true;
  journaling.undo();
  return false;
}

bool Updates::apply_last_with_records(std::uint32_t begin) {
  undo.set_irrevocable(!undo.watched());
  const bool consistent = apply_log(begin, undo.watched() ? std::int64_t{undo.floor()} : -1);
  undo.set_irrevocable(false);
  return consistent;
}

bool Updates::apply_from(Updates& updates, std::uint32_t begin, bool is_last) {
  return is_last ? updates.apply_last_log(begin) : updates.apply_log(begin, updates.undo.floor());
}

// Computing an initial value may ask for an input, so those come last, whatever order a build
// writes in. It may also move the records, so each is looked up anew.
Activity Updates::activity_since(std::uint32_t first_record, Outbox::Mark mark) const {
  Activity activity = outbox.mark() == mark ? Activity::None : Activity::Trivial;
  for (const bool were_lazy : {false, true}) {
    for (std::uint32_t index = first_record; index != undo.records().size(); ++index) {
      const UndoRecord& record = undo.records()[index];
      const Storage& storage = *record.storage;
      if (storage.is_hidden() || record.old_value.is_unset() != were_lazy) continue;
      const Value current = storage.load(record.slot);
      if (current != (were_lazy ? initial_value(storage, record.slot) : record.old_value)) {
        return Activity::Changed;
      }
      activity = Activity::Trivial;
    }
  }
  return activity;
}

bool Updates::has_changed_state() {
  if (undo.has_noted_change() || undo.journal_shows_change()) return true;
  undo.record_journal();
  return activity() == Activity::Changed;
}

Activity Updates::keep(Scope scope) {
  const Activity activity = activity_since(undo.floor(), scope.mark.outbox);
  undo.close_scope(scope.outer_floor);
  return activity;
}

void Updates::discard(Scope scope) {
  undo.drop_scope();
  undo.close_scope(scope.outer_floor);
  drop(scope.mark);
}

void Updates::drop(Mark mark) {
  log.drop(mark.log);
  outbox.drop(mark.outbox);
}

void Updates::roll_back() {
  undo.undo_step();
  if (!log.empty()) log.drop(0);
  outbox.roll_back();
  undo.finish();
}

}  // namespace asmc::rt
