// The updates of the step under way that no read can see yet.
#pragma once

#include <asmc/buffer.h>
#include <asmc/call_paths.h>
#include <asmc/fail.h>
#include <asmc/storage.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

struct Clash;

/// A weak update assigns a Boolean, unless the location has any other update.
enum class UpdateKind : std::uint8_t { Assign, Add, Remove, Weak };

inline bool takes_partial_updates(const Value& value) {
  return value.is_object() &&
         (value.object()->kind == Kind::Set || value.object()->kind == Kind::Bag);
}

struct Update {
  Storage* storage;
  Slot slot;
  Value value;
  Site site;
  CallPath calls : kCallPathBits;
  UpdateKind kind : 8;

  /// It takes over the value's reference.
  Update(Storage& function, Slot location, Word word, Site writer, CallPath path, UpdateKind how)
      : storage(&function), slot(location), value(word), site(writer), calls(path), kind(how) {}
};

/// Updates in the order in which they were yielded. A rule's update set is those from some position
/// on, which is called `begin` here.
class UpdateLog {
 public:
  explicit UpdateLog(const CallPaths& calls) : calls_(calls) {}

  [[gnu::always_inline]] void push(UpdateKind kind, Storage& storage, Slot slot, Value&& value,
                                   Site site, CallPath calls) {
    if (updates_.is_full()) [[unlikely]] {
      updates_.make_room(1);
    }
    updates_.push_within_capacity(storage, slot, value.release(), site, calls, kind);
  }

  std::uint32_t size() const { return updates_.size(); }
  bool empty() const { return updates_.empty(); }
  View<Update> from(std::uint32_t begin) const {
    return {updates_.begin() + begin, size() - begin};
  }

  /// Takes out updates that have been applied.
  void truncate(std::uint32_t begin) { updates_.truncate(begin); }
  /// These take out updates that never will be.
  void drop(std::uint32_t begin);
  void drop_function(std::uint32_t begin, const Storage& storage);
  void drop_location(std::uint32_t begin, const Storage& storage, Slot slot);
  /// Moves those of the locations that are not assigned to the end, and gives where they begin.
  std::uint32_t put_partial_updates_last(std::uint32_t begin);

  bool clashes_on_function(std::uint32_t begin, const Storage& storage) const;
  bool clashes_on_location(std::uint32_t begin, const Storage& storage, Slot slot) const;
  /// Of several clashes it gives the one that is the same at every optimisation level.
  bool find_clash(std::uint32_t begin, std::uint32_t end, Clash& clash) const;
  [[noreturn]] void fail_on_clash(std::uint32_t begin) const;

 private:
  template <class Predicate>
  void drop_if(std::uint32_t begin, Predicate doomed);

  Buffer<Update> updates_;
  const CallPaths& calls_;
};

}  // namespace asmc::rt
