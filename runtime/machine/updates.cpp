// Applying logged updates, and the undo records and scopes of writes in place.

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/machine.h>
#include <asmc/updates.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>
#include <vector>

namespace asmc::rt {
namespace {

using Location = std::pair<const Storage*, Slot>;

// Unset if the location has none, or it cannot be computed.
Value initial_value(Machine& machine, const Storage& storage, Slot slot) {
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

[[gnu::noinline]] void tidy_hashed_slots(View<UndoRecord> records) {
  bool wrote_hashed_slot = false;
  for (const UndoRecord& record : records) {
    if (record.slot >= 0) continue;
    record.storage->release_if_blank(record.slot);
    wrote_hashed_slot = true;
  }
  if (!wrote_hashed_slot) return;
  for (const UndoRecord& record : records) record.storage->compact();
}

}  // namespace

void Updates::emit(OutputKind kind, Value content, Value target) {
  output_.push({kind, std::move(content), std::move(target)});
  busy_ = true;
}

void Updates::record(Storage& storage, Slot slot, Site site) {
  std::uint32_t& stamp = storage.stamps_[slot];
  Value old_value = storage.load(slot);
  are_records_plain_ &= slot >= 0 && !old_value.is_object();
  records_.push({storage, slot, std::move(old_value), site, calls_, stamp});
  stamp = records_.size();
  if (journal_.has_room() && storage.can_be_journaled(slot)) journal_.close();
  busy_ = true;
}

void Updates::record_journal() {
  while (!journal_.empty()) {
    const auto [storage, slot, old_bits] = journal_.pop();
    record_once(*storage, slot, kNoSite);
    const std::int64_t current = storage->exchange_bits(slot, old_bits);
    Value& old_value = records_[storage->stamps_[slot] - 1].old_value = storage->load(slot);
    storage->exchange_bits(slot, current);
    are_records_plain_ &= !old_value.is_object();
  }
}

void Updates::record_once(Storage& storage, Slot slot, Site site) {
  if (!is_recorded(storage.stamps_[slot])) record(storage, slot, site);
}

void Updates::undo(UndoRecord& record) {
  record.storage->store(record.slot, std::move(record.old_value));
  record.storage->stamps_[record.slot] = record.old_stamp;
}

void Updates::record_last(Storage& storage, Slot slot, Site site) {
  irrevocable_ = !watched_;
  record_once(storage, slot, site);
  irrevocable_ = false;
}

void Updates::undo_to(std::uint32_t size) {
  for (std::uint32_t index = records_.size(); index-- != size;) undo(records_[index]);
  records_.truncate(size);
}

// A location that the outer scope has a record of keeps that one alone, so loops use no more memory
// than the locations that they write.
void Updates::merge_into_outer_scope(std::uint32_t outer_floor) {
  const std::uint32_t first = std::exchange(floor_, outer_floor);
  if (first == outer_floor) return;
  std::uint32_t kept = first;
  for (std::uint32_t index = first; index != records_.size(); ++index) {
    UndoRecord& record = records_[index];
    std::uint32_t& stamp = record.storage->stamps_[record.slot];
    if (record.old_stamp <= outer_floor) {
      if (kept != index) records_[kept] = std::move(record);
      stamp = ++kept;
      continue;
    }
    stamp = record.old_stamp;
    UndoRecord& outer = records_[stamp - 1];
    outer.site = record.site;
    outer.calls = record.calls;
    if (record.partial_items.is_undef()) {
      outer.partial_items = Value();
    } else if (!outer.partial_items.is_undef()) {
      for (const Value& item : items(record.partial_items)) {
        outer.partial_items = list_append(std::move(outer.partial_items), item);
      }
    }
  }
  records_.truncate(kept);
}

// In a scope of its own, a location that has a record already was updated by this very update set.
bool Updates::apply_log(std::uint32_t begin, std::int64_t expendable_above) {
  const Scope scope = open();
  bool consistent = true;
  bool has_partial_updates = false;
  for (std::uint32_t index = begin; consistent && index != log_.size(); ++index) {
    if (log_[index].kind == UpdateKind::Assign) {
      consistent = apply_assignment(log_[index]);
    } else {
      has_partial_updates = true;
    }
  }
  if (consistent && has_partial_updates)
    consistent = apply_partial_updates(begin, expendable_above);
  if (consistent) {
    log_.truncate(begin);
  } else {
    undo_to(floor_);
  }
  merge_into_outer_scope(scope.outer_floor);
  return consistent;
}

// It clashes with nothing, so it needs no record if the journal will do.
bool Updates::try_journal_sole_update() {
  Update& update = log_[0];
  Storage& storage = *update.storage;
  if (update.kind != UpdateKind::Assign || !storage.can_be_journaled(update.slot) ||
      storage.is_scheduling()) {
    return false;
  }
  journal_.note(storage, update.slot,
                storage.exchange_bits(update.slot, storage.bits_of(update.value)));
  log_.truncate(0);
  return true;
}

bool Updates::apply_last_log(std::uint32_t begin) {
  if (log_.size() == 1 && journal_.has_room() && try_journal_sole_update()) return true;
  irrevocable_ = !watched_;
  const bool consistent = apply_log(begin, watched_ ? std::int64_t{floor_} : -1);
  irrevocable_ = false;
  return consistent;
}

bool Updates::apply_assignment(const Update& update) {
  Storage& storage = *update.storage;
  reschedules_ |= storage.is_scheduling();
  const bool is_first = !is_recorded(storage.stamps_[update.slot]);
  if (is_first) {
    record(storage, update.slot, update.site);
    storage.store(update.slot, update.value);
  }
  UndoRecord& written = records_[storage.stamps_[update.slot] - 1];
  written.site = update.site;
  written.calls = update.calls;
  return is_first || storage.load(update.slot) == update.value;
}

Activity Updates::activity_since(std::uint32_t record, Mark mark) const {
  const bool is_silent = output_.size() == mark.output && messages_.size() == mark.messages;
  Activity activity = is_silent ? Activity::None : Activity::Trivial;
  for (std::uint32_t index = record; index != records_.size(); ++index) {
    const UndoRecord& written = records_[index];
    if (hidden_[written.storage->function()]) continue;
    const Value current = written.storage->load(written.slot);
    const bool was_lazy = written.old_value.is_unset();
    if (current != (was_lazy
                        ? initial_value(*written.storage->machine_, *written.storage, written.slot)
                        : written.old_value)) {
      return Activity::Changed;
    }
    activity = Activity::Trivial;
  }
  return activity;
}

Activity Updates::keep(Scope scope) {
  const Activity activity = activity_since(floor_, scope.mark);
  merge_into_outer_scope(scope.outer_floor);
  return activity;
}

void Updates::yield_again(const UndoRecord& record, UpdateKind kind, Value value) {
  log_.push({record.storage, record.slot, std::move(value), record.site, record.calls, kind});
}

// What is still in the log is an inconsistent last part of a sequence. Where it only adds or
// removes, it builds on the parts before it.
void Updates::apply_leftover_partial_updates(Mark mark) {
  if (log_.size() == mark.log) return;
  std::set<Location> assigned;
  for (const Update& update : std::span(log_.begin() + mark.log, log_.end())) {
    if (update.kind == UpdateKind::Assign) assigned.emplace(update.storage, update.slot);
  }
  const Update* partial =
      std::stable_partition(log_.begin() + mark.log, log_.end(), [&](const Update& update) {
        return assigned.contains({update.storage, update.slot});
      });
  if (partial != log_.end()) apply_log(static_cast<std::uint32_t>(partial - log_.begin()));
}

void Updates::turn_into_updates(std::uint32_t first_record, Mark mark) {
  // What is left in the log overrides the earlier parts of the sequence.
  std::vector<Location> overridden;
  for (std::uint32_t index = mark.log; index != log_.size(); ++index) {
    overridden.emplace_back(log_[index].storage, log_[index].slot);
  }
  if (!overridden.empty()) std::ranges::sort(overridden);
  for (const UndoRecord& record : std::span(records_.begin() + first_record, records_.end())) {
    if (std::ranges::binary_search(overridden, Location(record.storage, record.slot))) continue;
    if (record.partial_items.is_undef()) {
      yield_again(record, UpdateKind::Assign, record.storage->load(record.slot));
    } else {
      yield_partial_updates(record, record.storage->load(record.slot));
    }
  }
  undo_to(first_record);
}

void Updates::isolate(Scope scope) {
  apply_leftover_partial_updates(scope.mark);
  turn_into_updates(floor_, scope.mark);
  floor_ = scope.outer_floor;
}

// A scope has one record for each location, so their order does not matter.
void Updates::isolate(Scope scope, View<const Storage*> functions) {
  apply_leftover_partial_updates(scope.mark);
  std::uint32_t end = records_.size();
  const auto move_to_end = [&](std::uint32_t index) {
    if (index == --end) return;
    std::swap(records_[index], records_[end]);
    records_[index].storage->stamps_[records_[index].slot] = index + 1;
  };
  for (const Storage* function : functions) {
    if (function->layout().arity == 0) {
      if (is_recorded(function->only_stamp_)) move_to_end(function->only_stamp_ - 1);
      continue;
    }
    for (std::uint32_t index = end; index-- != floor_;) {
      if (records_[index].storage == function) move_to_end(index);
    }
  }
  turn_into_updates(end, scope.mark);
  merge_into_outer_scope(scope.outer_floor);
}

// The slot cannot be freed yet, since other updates of this step may have it too.
void Updates::note_drop(Storage& storage, Slot slot) {
  if (slot >= 0 || --storage.drops_until_sweep_ != 0) return;
  storage.next_to_sweep_ = std::exchange(to_sweep_, &storage);
  are_records_plain_ = false;
  busy_ = true;
}

template <class Predicate>
void Updates::drop_if(Mark mark, Predicate doomed) {
  const Update* end = std::remove_if(log_.begin() + mark.log, log_.end(), [&](const Update& each) {
    if (!doomed(each)) return false;
    note_drop(*each.storage, each.slot);
    return true;
  });
  log_.truncate(static_cast<std::uint32_t>(end - log_.begin()));
}

void Updates::drop_writes(std::uint32_t first_record) {
  for (std::uint32_t index = first_record; index != records_.size(); ++index) {
    note_drop(*records_[index].storage, records_[index].slot);
  }
  undo_to(first_record);
}

void Updates::discard(Scope scope) {
  drop_writes(floor_);
  floor_ = scope.outer_floor;
  drop(scope.mark);
}

void Updates::drop(Mark mark) {
  drop_if(mark, [](const Update&) { return true; });
  output_.truncate(mark.output);
  if (messages_.size() <= mark.messages) return;
  outbox_->retract({messages_.begin() + mark.messages, messages_.size() - mark.messages});
  messages_.truncate(mark.messages);
}

void Updates::drop_function(Mark mark, const Storage& storage) {
  drop_if(mark, [&](const Update& update) { return update.storage == &storage; });
}

void Updates::drop_location(Mark mark, const Storage& storage, Slot slot) {
  drop_if(mark,
          [&](const Update& update) { return update.storage == &storage && update.slot == slot; });
}

bool Updates::updates_location(Mark mark, const Storage& storage, Slot slot) const {
  return std::any_of(log_.begin() + mark.log, log_.end(), [&](const Update& update) {
    return update.storage == &storage && update.slot == slot;
  });
}

void Updates::exchange_with_old_value(UndoRecord& record) {
  are_records_plain_ = false;
  Value other = record.storage->load(record.slot);
  record.storage->store(record.slot, std::exchange(record.old_value, std::move(other)));
}

// The newest write is undone first, and the journal's entries are older than any record.
Rewinding::Rewinding(Updates& updates)
    : updates_(updates), outer_(std::exchange(updates.rewound_, updates.records_.size())) {
  for (std::uint32_t index = updates.rewound_; index-- != first_record();) {
    updates.exchange_with_old_value(updates.records_[index]);
  }
  if (outer_ != Updates::kNotRewound) return;
  for (Journal::Entry* entry = updates.journal_.end(); entry != updates.journal_.begin();) {
    (--entry)->exchange();
  }
}

Rewinding::~Rewinding() {
  if (outer_ == Updates::kNotRewound) {
    for (Journal::Entry& entry : updates_.journal_) entry.exchange();
  }
  for (std::uint32_t index = first_record(); index != updates_.rewound_; ++index) {
    updates_.exchange_with_old_value(updates_.records_[index]);
  }
  updates_.rewound_ = outer_;
}

void Updates::finish() {
  for (const UndoRecord& record : records_) record.storage->stamps_[record.slot] = 0;
  if (std::exchange(are_records_plain_, true)) {
    records_.forget();
  } else {
    tidy_hashed_slots(records_.view());
    records_.truncate(0);
    for (; to_sweep_ != nullptr; to_sweep_ = to_sweep_->next_to_sweep_) to_sweep_->sweep();
  }
  if (!is_self_contained()) {
    log_.truncate(0);
    output_.truncate(0);
    reschedules_ = false;
  }
  messages_.forget();
  journal_.clear();
  floor_ = 0;
  busy_ = false;
}

void Updates::roll_back() {
  drop_writes(0);
  for (const Update& update : log_) note_drop(*update.storage, update.slot);
  while (!journal_.empty()) {
    const auto [storage, slot, old_bits] = journal_.pop();
    storage->exchange_bits(slot, old_bits);
  }
  if (outbox_ != nullptr) outbox_->roll_back(messages_.view());
  finish();
}

}  // namespace asmc::rt
