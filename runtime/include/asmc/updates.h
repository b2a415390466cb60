// The update set of the step under way: updates not yet applied, undo records, and output.
#pragma once

#include <asmc/buffer.h>
#include <asmc/call_paths.h>
#include <asmc/fail.h>
#include <asmc/journal.h>
#include <asmc/message.h>
#include <asmc/storage.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

struct Clash;

/// A weak update assigns a Boolean, unless the location has any other update.
enum class UpdateKind : std::uint8_t { Assign, Add, Remove, Weak };

/// An update that no read can see yet.
struct Update {
  Storage* storage;
  Slot slot;
  Value value;
  Site site;
  CallPath calls : kCallPathBits;
  UpdateKind kind : 8;
};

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

enum class OutputKind : std::uint8_t { Print, WriteFile, AppendFile, NativeRule };

/// What the outside sees once the step has succeeded.
struct Output {
  OutputKind kind;
  /// The text, or a native rule's list of arguments.
  Value content;
  /// The file's path, or the native rule's index.
  Value target;
};

/// What a rule's update set amounts to.
enum class Activity : std::uint8_t { None, Trivial, Changed };

/// A point in the evaluation of a step. What was yielded after it can be applied or dropped.
struct Mark {
  std::uint32_t log;
  std::uint32_t output;
  std::uint32_t messages;
};

/// A stretch of evaluation whose writes in place can be told apart from earlier ones.
struct Scope {
  Mark mark;
  std::uint32_t outer_floor;
};

/// Deals with the messages between agents, which are dropped with the updates beside them.
class Outbox {
 public:
  virtual void retract(View<services::Message> newest) = 0;
  /// The step has been undone, but for these messages.
  virtual void roll_back(View<services::Message> all) = 0;

 protected:
  ~Outbox() = default;
};

class Updates {
 public:
  Mark mark() const { return {log_.size(), output_.size(), messages_.size()}; }

  void yield(UpdateKind kind, Storage& storage, Slot slot, Value value, Site site) {
    log_.push({&storage, slot, static_cast<Value&&>(value), site, calls_, kind});
    busy_ = true;
  }
  void assign(Storage& storage, Slot slot, Value value, Site site) {
    yield(UpdateKind::Assign, storage, slot, static_cast<Value&&>(value), site);
  }
  void emit(OutputKind kind, Value content, Value target = {});
  void set_outbox(Outbox* outbox) { outbox_ = outbox; }
  /// A message counts as an update that changes nothing.
  void post(services::Message message) { messages_.push(message); }
  Buffer<services::Message>& messages() { return messages_; }
  bool is_silent() const { return messages_.empty() && output_.empty(); }

  /// Applies what was yielded since the mark. If that is inconsistent, changes nothing, leaves it
  /// in the log and returns false.
  bool try_apply(Mark mark) {
    if (log_.size() == mark.log) [[likely]] {
      return true;
    }
    return apply_log(mark.log);
  }
  /// The same, but an inconsistency is a fault.
  void apply(Mark mark) {
    if (!try_apply(mark)) fail_on_clash(mark.log);
  }
  /// For the step's last update set, after which it cannot fail. Unless someone is watching, a set
  /// that takes partial updates is then changed in place, and no copy is kept to undo that.
  bool try_apply_last(Mark mark) { return log_.size() == mark.log || apply_last_log(mark.log); }
  void apply_last(Mark mark) {
    if (!try_apply_last(mark)) fail_on_clash(mark.log);
  }
  /// Looks among the logged updates from `begin` up to `end`. Of several clashes it gives the one
  /// that is the same at every optimisation level.
  bool find_clash(std::uint32_t begin, std::uint32_t end, Clash& clash) const;

  /// Only a location's first write in a scope is recorded.
  bool is_recorded(std::uint32_t stamp) const { return stamp > floor_; }
  /// To be called before such a write.
  void record(Storage& storage, Slot slot, Site site);
  /// The same, without a call, for a dense location that holds a word. It needs room.
  [[gnu::always_inline]] void record_word(Storage& storage, Slot slot, Word old_value, Site site) {
    std::uint32_t& stamp = storage.stamps_[slot];
    records_.push_within_capacity(storage, slot, old_value, site, calls_, stamp);
    stamp = records_.size();
    journal_.close();
    busy_ = true;
  }
  bool has_room_for_record() const { return !records_.is_full(); }
  /// For a further write that may be turned back into an update, which must name the last writer.
  void note_last_writer(std::uint32_t stamp, Site site) {
    UndoRecord& earlier = records_[stamp - 1];
    earlier.site = site;
    earlier.calls = calls_;
    if (!earlier.partial_items.is_undef()) [[unlikely]] {
      earlier.partial_items = Value();
    }
  }
  /// For a write after which the step cannot fail. It needs a record only if someone is watching,
  /// or to have `finish` look after a hashed slot.
  void before_last_write(Storage& storage, Slot slot, Site site, bool may_blank) {
    if (watched_ || (slot < 0 && (may_blank || watches_hashed_ || storage.is_worth_compacting())))
        [[unlikely]] {
      record_last(storage, slot, site);
    }
  }

  /// To be called before a write in place by those who do not know the function's type.
  void record_once(Storage& storage, Slot slot, Site site);

  /// For a step of which no one needs the records of dense, unboxed locations. The journal takes
  /// their place until a scope opens or one of them gets a record, so its entries are the older.
  void open_journal() {
    journal_.open();
    busy_ = true;
  }
  Journal& journal() { return journal_; }
  /// Once all is applied: turns its entries into records after all, which name no writer.
  void record_journal();

  Scope open() {
    journal_.close();
    const Scope scope{mark(), floor_};
    floor_ = records_.size();
    return scope;
  }
  /// Ends a scope and lets its writes stand.
  Activity keep(Scope scope);
  /// Ends a scope and turns its writes back into updates, which parallel rules do not see.
  void isolate(Scope scope);
  /// The same for some functions. The writes of all others stand.
  void isolate(Scope scope, View<const Storage*> functions);
  /// Ends a scope and forgets all that it did.
  void discard(Scope scope);

  void drop(Mark mark);
  void drop_function(Mark mark, const Storage& storage);
  void drop_location(Mark mark, const Storage& storage, Slot slot);
  bool clashes_on_function(Mark mark, const Storage& storage) const;
  bool clashes_on_location(Mark mark, const Storage& storage, Slot slot) const;
  bool updates_location(Mark mark, const Storage& storage, Slot slot) const;

  /// Whether the undo records must list every location that a step writes.
  void watch(bool watched) { watched_ = watched; }
  bool watched() const { return watched_; }
  /// From now on they list at least every hashed one.
  void watch_hashed() { watches_hashed_ = true; }
  /// Whether anything has happened that `finish` or `roll_back` must deal with.
  bool busy() const { return busy_; }
  void set_busy() { busy_ = true; }
  /// Whether the step may have changed which agents can move.
  bool reschedules() const { return reschedules_; }
  /// Whether `finish` is all that is left to do about the step's updates.
  bool is_self_contained() const { return log_.empty() && output_.empty() && !reschedules_; }
  /// Whether the step has made writes that cannot be undone, and now needs memory to go on. An
  /// exception leaves this set, which tells that the state is half made.
  bool irrevocable() const { return irrevocable_; }
  void set_irrevocable(bool irrevocable) { irrevocable_ = irrevocable; }

  /// Once all is applied: each location of the step's update set, once.
  View<UndoRecord> records() const { return records_.view(); }
  View<Update> log() const { return log_.view(); }
  View<Output> output() const { return output_.view(); }
  /// Once all is applied, and if watched: what the step's update set amounts to.
  Activity activity() const { return activity_since(0, {}); }

  void finish();
  void roll_back();

 private:
  bool apply_log(std::uint32_t begin) { return apply_log(begin, floor_); }
  bool try_journal_sole_update();
  bool apply_last_log(std::uint32_t begin);
  /// No old value is needed of a location whose stamp is above `expendable_above`.
  bool apply_log(std::uint32_t begin, std::int64_t expendable_above);
  bool apply_assignment(const Update& update);
  bool apply_partial_updates(std::uint32_t begin, std::int64_t expendable_above);
  /// The updates are those of one location, and agree.
  void apply_group(View<const Update*> updates, std::int64_t expendable_above);
  void apply_leftover_partial_updates(Mark mark);
  void yield_again(const UndoRecord& record, UpdateKind kind, Value value);
  void yield_partial_updates(const UndoRecord& record, const Value& current);
  void turn_into_updates(std::uint32_t first_record, Mark mark);
  void require_set_or_bag(const Update& update) const;
  [[noreturn]] void fail_on_clash(std::uint32_t begin) const;
  static void undo(UndoRecord& record);
  void record_last(Storage& storage, Slot slot, Site site);
  void undo_to(std::uint32_t size);
  void exchange_with_old_value(UndoRecord& record);
  void drop_writes(std::uint32_t first_record);
  template <class Predicate>
  void drop_if(Mark mark, Predicate doomed);
  void note_drop(Storage& storage, Slot slot);
  void merge_into_outer_scope(std::uint32_t outer_floor);
  Activity activity_since(std::uint32_t record, Mark mark) const;

  /// The number of undo records that belong to outer scopes.
  std::uint32_t floor_ = 0;
  bool busy_ = false;
  bool reschedules_ = false;
  bool watched_ = false;
  bool watches_hashed_ = false;
  bool irrevocable_ = false;
  /// No undo record holds an object, or is of a hashed location, and no storage is to be swept.
  bool are_records_plain_ = true;
  Buffer<Update> log_;
  Buffer<UndoRecord> records_;
  Buffer<Output> output_;
  Buffer<services::Message> messages_;
  Journal journal_;
  Outbox* outbox_ = nullptr;
  CallPath calls_ = kNoCalls;
  CallPaths call_paths_;
  /// The first of a list.
  Storage* to_sweep_ = nullptr;

  /// While the step is rewound: how many undo records hold a new value in place of the old one.
  std::uint32_t rewound_ = kNotRewound;
  static constexpr std::uint32_t kNotRewound = 0xFFFF'FFFF;

  friend class Rewinding;
  friend class Calling;
  friend class Machine;
  /// For each function, whether its updates count as none.
  Buffer<bool> hidden_;
};

/// For as long as it lives, the locations are as the step under way found them. What is written
/// meanwhile must be undone before it ends.
class Rewinding {
 public:
  explicit Rewinding(Updates& updates);
  Rewinding(const Rewinding&) = delete;
  Rewinding& operator=(const Rewinding&) = delete;
  ~Rewinding();

 private:
  std::uint32_t first_record() const { return outer_ == Updates::kNotRewound ? 0 : outer_; }

  Updates& updates_;
  std::uint32_t outer_;
};

/// For as long as it lives, updates come from within a call.
class Calling {
 public:
  Calling(Updates& updates, Site call) : updates_(updates), outer_(updates.calls_) {
    updates.calls_ = updates.call_paths_.extended(outer_, call);
  }
  Calling(const Calling&) = delete;
  Calling& operator=(const Calling&) = delete;
  ~Calling() { updates_.calls_ = outer_; }

 private:
  Updates& updates_;
  CallPath outer_;
};

/// Operands for `Updates::isolate`. They last until the end of the full expression.
template <std::size_t Size>
View<const Storage*> functions(const Storage* const (&storages)[Size]) {
  return {storages, Size};
}

}  // namespace asmc::rt
