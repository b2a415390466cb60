// What the step under way has written in place, and how to take it back.
#pragma once

#include <asmc/buffer.h>
#include <asmc/call_paths.h>
#include <asmc/fail.h>
#include <asmc/journal.h>
#include <asmc/storage.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// A location that has been written in place, and what it held before.
struct UndoRecord {
  Storage* storage;
  Slot slot;
  Value old_value;
  /// If all its updates were partial, the list of the items added or removed; else undef.
  Value partial_items;
  Site site;
  CallPath calls;
  std::uint32_t old_stamp;

  // Unlike an aggregate's braces, this leaves the padding alone.
  UndoRecord(Storage& function, Slot location, Value old, Site writer, CallPath path,
             std::uint32_t stamp)
      : storage(&function),
        slot(location),
        old_value(static_cast<Value&&>(old)),
        site(writer),
        calls(path),
        old_stamp(stamp) {}
};

/// A stack of undo records, cut into nested scopes, over a journal. A location has at most one
/// record in a scope, and its *stamp* is one more than the position of its newest.
class UndoLog {
 public:
  explicit UndoLog(const CallPaths& calls) : calls_(calls) {}

  // Before a write.

  /// Whether the innermost scope has a record of the location with this stamp.
  bool is_recorded(std::uint32_t stamp) const { return stamp > floor_; }
  /// It must have none.
  UndoRecord& record(Storage& storage, Slot slot, Site site);
  /// The same, without a call, for a dense location that holds a word. It needs room.
  [[gnu::always_inline]] void record_word(Storage& storage, Slot slot, Word old_value, Site site) {
    std::uint32_t& stamp = storage.stamps_[slot];
    records_.push_within_capacity(storage, slot, old_value, site, calls_.current(), stamp);
    stamp = records_.size();
    journal_.close();
    busy_ = true;
  }
  /// And for one that is boxed, which the journal never takes. It takes over the reference.
  [[gnu::always_inline]] void record_boxed(Storage& storage, Slot slot, Word old_value, Site site) {
    std::uint32_t& stamp = storage.stamps_[slot];
    records_.push_within_capacity(storage, slot, old_value, site, calls_.current(), stamp);
    stamp = records_.size();
    if (old_value.has(Word::Tag::Object)) are_records_plain_ = false;
    busy_ = true;
  }
  bool has_room_for_record() const { return !records_.is_full(); }
  /// Gives the location's record in the innermost scope, made if need be.
  UndoRecord& record_once(Storage& storage, Slot slot, Site site) {
    const std::uint32_t stamp = storage.stamp(slot);
    return is_recorded(stamp) ? records_[stamp - 1] : record(storage, slot, site);
  }
  /// For a further write that may be turned back into an update, which must name the last writer.
  void note_last_writer(std::uint32_t stamp, Site site) {
    UndoRecord& earlier = records_[stamp - 1];
    earlier.site = site;
    earlier.calls = calls_.current();
    if (!earlier.partial_items.is_undef()) [[unlikely]] {
      earlier.partial_items = Value();
    }
  }
  void note_partial_items(UndoRecord& record, Value list);
  /// For a write after which the step cannot fail. It needs a record only if someone is watching,
  /// or to have `finish` look after a hashed slot.
  void before_last_write(Storage& storage, Slot slot, Site site, bool may_blank) {
    if (watched_ || (slot < 0 && (may_blank || watches_hashed_ || storage.is_worth_compacting())))
        [[unlikely]] {
      record_last(storage, slot, site);
    }
  }

  /// For a step of which no one needs the records of dense, unboxed locations. The journal takes
  /// their place until a scope opens or one of them gets a record, so its entries are the older.
  void open_journal() {
    journal_.open();
    busy_ = true;
  }
  Journal& journal() { return journal_; }
  /// Once all is applied: turns its entries into records after all, which name no writer.
  void record_journal();

  // Scopes. A scope's floor is the number of records below it.

  /// Gives the floor of the outer scope, which ending this one takes.
  std::uint32_t open_scope() {
    journal_.close();
    const std::uint32_t outer_floor = floor_;
    floor_ = records_.size();
    return outer_floor;
  }
  /// The same, but the new scope takes over the outer one's records of these functions.
  std::uint32_t open_scope_for(View<const Storage*> functions);
  std::uint32_t floor() const { return floor_; }
  View<UndoRecord> records_in_scope() const {
    return {records_.begin() + floor_, records_.size() - floor_};
  }
  /// Takes back the writes of the innermost scope, which stays open.
  void undo_scope() { undo_from(floor_); }
  /// The same, for writes that will not be made again.
  void drop_scope() { drop_from(floor_); }
  /// Its writes become those of the outer scope.
  void close_scope(std::uint32_t outer_floor) {
    if (floor_ != outer_floor && floor_ != records_.size()) merge_scope(outer_floor);
    floor_ = outer_floor;
  }

  // The whole step.

  /// Whether the records must list every location that a step writes.
  void watch(bool watched) {
    watched_ = watched;
    awaits_change_ = watches_until_change_ = false;
  }
  bool watched() const { return watched_; }
  /// After `watch`: no step runs on to the next unless it has changed the state. If no one else is
  /// watching, each step is watched only until a write shows that.
  void await_change() {
    watches_until_change_ = !watched_;
    watched_ = awaits_change_ = true;
  }
  bool awaits_change() const { return awaits_change_; }
  bool watches_until_change() const { return watches_until_change_; }
  void note_change() { watched_ = false; }
  bool has_noted_change() const { return watches_until_change_ && !watched_; }
  /// Finishes a step that has left nothing but the note of a change.
  bool try_watch_again() {
    if (busy_ || watched_) return false;
    watched_ = true;
    return true;
  }
  /// Once all is applied. It may overlook a change.
  bool journal_shows_change();
  /// From now on they list at least every hashed one.
  void watch_hashed() { watches_hashed_ = true; }
  /// Once all is applied: each location of the step's update set, once.
  View<UndoRecord> records() const { return records_.view(); }

  /// Whether the step has left anything, here or elsewhere, to be finished or rolled back. One flag
  /// stands for all, so that a step which has not pays for one test.
  bool busy() const { return busy_; }
  bool busy_or_awaits_change() const { return busy_ || awaits_change_; }
  void set_busy() { busy_ = true; }
  /// Whether the step has made writes that cannot be undone, and now needs memory to go on. An
  /// exception leaves this set, which tells that the state is half made.
  bool irrevocable() const { return irrevocable_; }
  void set_irrevocable(bool irrevocable) { irrevocable_ = irrevocable; }

  /// Takes back all the writes. `finish` must follow.
  void undo_step();
  /// Forgets how to.
  void finish();

 private:
  friend class Rewinding;

  static constexpr std::uint32_t kNotRewound = 0xFFFF'FFFF;

  void record_last(Storage& storage, Slot slot, Site site);
  void merge_scope(std::uint32_t outer_floor);
  void take_over_writes(UndoRecord& outer, const UndoRecord& inner) const;
  void undo_from(std::uint32_t first);
  void drop_from(std::uint32_t first);
  void exchange_with_old_value(UndoRecord& record);

  std::uint32_t floor_ = 0;
  bool busy_ = false;
  bool awaits_change_ = false;
  bool watches_until_change_ = false;
  bool watched_ = false;
  bool watches_hashed_ = false;
  bool irrevocable_ = false;
  /// No record holds an object, or is of a hashed location.
  bool are_records_plain_ = true;
  /// While the step is rewound: how many records hold a new value in place of the old one.
  std::uint32_t rewound_ = kNotRewound;
  Buffer<UndoRecord> records_;
  Journal journal_;
  const CallPaths& calls_;
  /// Set with the first partial items, so that a model which has none links no code for lists.
  Value (*concatenate_)(Value, const Value&) = nullptr;
};

/// For as long as it lives, the locations are as the step under way found them. What is written
/// meanwhile must be undone before it ends.
class Rewinding {
 public:
  explicit Rewinding(UndoLog& undo);
  Rewinding(const Rewinding&) = delete;
  Rewinding& operator=(const Rewinding&) = delete;
  ~Rewinding();

 private:
  std::uint32_t first_record() const { return outer_ == UndoLog::kNotRewound ? 0 : outer_; }

  UndoLog& undo_;
  std::uint32_t outer_;
};

}  // namespace asmc::rt
