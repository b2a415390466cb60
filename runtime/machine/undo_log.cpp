#include <asmc/collections.h>
#include <asmc/undo_log.h>

#include <algorithm>
#include <utility>

namespace asmc::rt {
namespace {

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

UndoRecord& UndoLog::record(Storage& storage, Slot slot, Site site) {
  std::uint32_t& stamp = storage.stamps_[slot];
  Value old_value = storage.load(slot);
  are_records_plain_ &= slot >= 0 && !old_value.is_object();
  records_.push({storage, slot, std::move(old_value), site, calls_.current(), stamp});
  stamp = records_.size();
  if (journal_.has_room() && storage.can_be_journaled(slot)) journal_.close();
  busy_ = true;
  return records_[stamp - 1];
}

void UndoLog::record_last(Storage& storage, Slot slot, Site site) {
  if (journal_.has_room() && storage.can_be_journaled(slot)) {
    return journal_.note(storage, slot, storage.bits_at(slot));
  }
  irrevocable_ = !watched_;
  record_once(storage, slot, site);
  irrevocable_ = false;
}

void UndoLog::note_partial_items(UndoRecord& record, Value list) {
  record.partial_items = std::move(list);
  concatenate_ = [](Value left, const Value& right) {
    return list_concatenate(std::move(left), right);
  };
  are_records_plain_ = false;
}

void UndoLog::record_journal() {
  while (!journal_.empty()) {
    const auto [storage, slot, old_bits] = journal_.pop();
    Value& old_value = record_once(*storage, slot, kNoSite).old_value;
    old_value = storage->value_of(old_bits);
    are_records_plain_ &= !old_value.is_object();
  }
}

bool UndoLog::journal_shows_change() {
  Journal::Entry* const changed = std::ranges::find_if(journal_, [](const Journal::Entry& entry) {
    const Storage& storage = *entry.storage;
    return storage.bits_at(entry.slot) != entry.old_bits && !storage.is_hidden() &&
           !(storage.layout().blank.is_unset() && storage.value_of(entry.old_bits).is_unset());
  });
  // Only a location's oldest entry tells what the step found there.
  return changed != journal_.end() &&
         std::none_of(journal_.begin(), changed, [&](const Journal::Entry& older) {
           return older.storage == changed->storage && older.slot == changed->slot;
         });
}

// A scope has one record for each location, so their order does not matter.
std::uint32_t UndoLog::open_scope_for(View<const Storage*> functions) {
  std::uint32_t end = records_.size();
  const auto restamp = [&](std::uint32_t index) {
    records_[index].storage->stamps_[records_[index].slot] = index + 1;
  };
  const auto move_to_end = [&](std::uint32_t index) {
    if (index == --end) return;
    std::swap(records_[index], records_[end]);
    restamp(index);
    restamp(end);
  };
  for (const Storage* function : functions) {
    if (function->layout().arity == 0) {
      if (is_recorded(function->stamp(0))) move_to_end(function->stamp(0) - 1);
      continue;
    }
    for (std::uint32_t index = end; index-- != floor_;) {
      if (records_[index].storage == function) move_to_end(index);
    }
  }
  return std::exchange(floor_, end);
}

void UndoLog::take_over_writes(UndoRecord& outer, const UndoRecord& inner) const {
  outer.site = inner.site;
  outer.calls = inner.calls;
  if (outer.partial_items.is_undef()) return;
  outer.partial_items = inner.partial_items.is_undef()
                            ? Value()
                            : concatenate_(std::move(outer.partial_items), inner.partial_items);
}

// A location that the outer scope has a record of keeps that one alone, so loops use no more memory
// than the locations that they write.
void UndoLog::merge_scope(std::uint32_t outer_floor) {
  std::uint32_t kept = floor_;
  for (std::uint32_t index = floor_; index != records_.size(); ++index) {
    UndoRecord& record = records_[index];
    std::uint32_t& stamp = record.storage->stamps_[record.slot];
    if (record.old_stamp <= outer_floor) {
      if (kept != index) records_[kept] = std::move(record);
      stamp = ++kept;
    } else {
      stamp = record.old_stamp;
      take_over_writes(records_[stamp - 1], record);
    }
  }
  records_.truncate(kept);
}

void UndoLog::undo_from(std::uint32_t first) {
  for (std::uint32_t index = records_.size(); index-- != first;) {
    UndoRecord& record = records_[index];
    record.storage->store(record.slot, std::move(record.old_value));
    record.storage->stamps_[record.slot] = record.old_stamp;
  }
  records_.truncate(first);
}

void UndoLog::drop_from(std::uint32_t first) {
  for (std::uint32_t index = first; index != records_.size(); ++index) {
    records_[index].storage->note_dropped_update(records_[index].slot);
  }
  undo_from(first);
}

void UndoLog::undo_step() {
  drop_from(0);
  while (!journal_.empty()) {
    const auto [storage, slot, old_bits] = journal_.pop();
    storage->exchange_bits(slot, old_bits);
  }
}

void UndoLog::finish() {
  // First, since a dependent that hears of a location's new slot may raise it again.
  busy_ = false;
  watched_ |= awaits_change_;
  for (const UndoRecord& record : records_) record.storage->stamps_[record.slot] = 0;
  if (std::exchange(are_records_plain_, true)) {
    records_.forget();
  } else {
    tidy_hashed_slots(records_.view());
    records_.truncate(0);
  }
  journal_.clear();
  floor_ = 0;
}

void UndoLog::exchange_with_old_value(UndoRecord& record) {
  are_records_plain_ = false;
  Value other = record.storage->load(record.slot);
  record.storage->store(record.slot, std::exchange(record.old_value, std::move(other)));
}

// The newest write is undone first, and the journal's entries are older than any record.
Rewinding::Rewinding(UndoLog& undo)
    : undo_(undo), outer_(std::exchange(undo.rewound_, undo.records_.size())) {
  for (std::uint32_t index = undo.rewound_; index-- != first_record();) {
    undo.exchange_with_old_value(undo.records_[index]);
  }
  if (outer_ != UndoLog::kNotRewound) return;
  for (Journal::Entry* entry = undo.journal_.end(); entry != undo.journal_.begin();) {
    (--entry)->exchange();
  }
}

Rewinding::~Rewinding() {
  if (outer_ == UndoLog::kNotRewound) {
    for (Journal::Entry& entry : undo_.journal_) entry.exchange();
  }
  for (std::uint32_t index = first_record(); index != undo_.rewound_; ++index) {
    undo_.exchange_with_old_value(undo_.records_[index]);
  }
  undo_.rewound_ = outer_;
}

}  // namespace asmc::rt
