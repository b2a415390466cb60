// The update set of the step under way, in its three parts, and what moves updates between them.
#pragma once

#include <asmc/call_paths.h>
#include <asmc/fail.h>
#include <asmc/outbox.h>
#include <asmc/storage.h>
#include <asmc/undo_log.h>
#include <asmc/update_log.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// What a rule's update set amounts to.
enum class Activity : std::uint8_t { None, Trivial, Changed };

/// A point in the evaluation of a step. What was yielded after it can be applied or dropped.
struct Mark {
  std::uint32_t log;
  Outbox::Mark outbox;
};

/// A stretch of evaluation whose writes in place can be told apart from earlier ones.
struct Scope {
  Mark mark;
  std::uint32_t outer_floor;
};

/// Applying takes updates from the log into the state, and leaves records in the undo log.
/// Isolating takes them back.
class Updates {
 public:
  void assign(Storage& storage, Slot slot, Value value, Site site) {
    push(UpdateKind::Assign, storage, slot, static_cast<Value&&>(value), site);
  }
  /// For the other kinds of update.
  void yield(UpdateKind kind, Storage& storage, Slot slot, Value value, Site site) {
    apply_partial_updates_ = merge_partial_updates;
    push(kind, storage, slot, static_cast<Value&&>(value), site);
  }
  void emit(OutputKind kind, Value content, Value target = {});

  Mark mark() const { return {log.size(), outbox.mark()}; }
  /// Applies what was yielded since the mark. If that is inconsistent, changes nothing, leaves it
  /// in the log and returns false.
  bool try_apply(Mark mark) {
    if (log.size() == mark.log) [[likely]] {
      return true;
    }
    return apply_(*this, mark.log, false);
  }
  /// The same, but an inconsistency is a fault.
  void apply(Mark mark) {
    if (!try_apply(mark)) log.fail_on_clash(mark.log);
  }
  /// For the step's last update set, after which it cannot fail. Unless someone is watching, a set
  /// that takes partial updates is then changed in place, and no copy is kept to undo that.
  bool try_apply_last(Mark mark) { return log.size() == mark.log || apply_(*this, mark.log, true); }
  void apply_last(Mark mark) {
    if (!try_apply_last(mark)) log.fail_on_clash(mark.log);
  }
  void drop(Mark mark);

  Scope open() { return {mark(), undo.open_scope()}; }
  /// Ends a scope and lets its writes stand.
  Activity keep(Scope scope);
  /// Ends a scope and turns its writes back into updates, which parallel rules do not see.
  void isolate(Scope scope);
  /// The same for some functions. The writes of all others stand.
  void isolate(Scope scope, View<const Storage*> functions);
  /// Ends a scope and forgets all that it did.
  void discard(Scope scope);

  /// Once all is applied, and if watched: what the step's update set amounts to.
  Activity activity() const { return activity_since(0, {}); }
  /// Whether that is `Activity::Changed`, also for a step that has awaited a change. If not, the
  /// records are complete afterwards.
  bool has_changed_state();
  /// Whether `finish` is all that is left to do about the step's updates.
  bool is_self_contained() const { return log.empty() && outbox.output().empty(); }
  void finish() {
    undo.finish();
    if (!log.empty()) log.truncate(0);
    outbox.finish();
  }
  void roll_back();

  CallPaths calls;
  UndoLog undo{calls};
  UpdateLog log{calls};
  Outbox outbox;

 private:
  void push(UpdateKind kind, Storage& storage, Slot slot, Value&& value, Site site) {
    log.push(kind, storage, slot, static_cast<Value&&>(value), site, calls.current());
    undo.set_busy();
    apply_ = apply_from;
  }
  static bool apply_from(Updates& updates, std::uint32_t begin, bool is_last);
  /// No old value is needed of a location whose stamp is above `expendable_above`.
  bool apply_log(std::uint32_t begin, std::int64_t expendable_above);
  bool apply_last_log(std::uint32_t begin);
  bool apply_last_with_records(std::uint32_t begin);
  static bool merge_partial_updates(Updates& updates, std::uint32_t begin,
                                    std::int64_t expendable_above);
  void apply_leftover_partial_updates(Mark mark);
  void turn_scope_into_updates(Mark mark);
  Activity activity_since(std::uint32_t first_record, Outbox::Mark mark) const;

  // Reached only by way of these, so that a model which logs nothing links no code for it, and one
  // without partial updates no algebra of sets.
  decltype(&apply_from) apply_ = nullptr;
  decltype(&merge_partial_updates) apply_partial_updates_ = nullptr;
};

/// Operands for `Updates::isolate`. They last until the end of the full expression.
template <std::size_t Size>
View<const Storage*> functions(const Storage* const (&storages)[Size]) {
  return {storages, Size};
}

/// For as long as it lives, updates come from within a call.
class Calling {
 public:
  Calling(Updates& updates, Site call) : calls_(updates.calls), outer_(calls_.enter(call)) {}
  Calling(const Calling&) = delete;
  Calling& operator=(const Calling&) = delete;
  ~Calling() { calls_.return_to(outer_); }

 private:
  CallPaths& calls_;
  CallPath outer_;
};

}  // namespace asmc::rt
