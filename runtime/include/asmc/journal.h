// The cheapest way to make a write in place undoable.
#pragma once

#include <asmc/storage.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// What dense, unboxed cells held before each write. Unlike undo records, it does not tell who
/// wrote, or which write was a location's first, so it can only take back a whole step.
class Journal {
 public:
  struct Entry {
    Storage* storage;
    Slot slot;
    std::int64_t old_bits;

    void exchange() { old_bits = storage->exchange_bits(slot, old_bits); }
  };

  Journal() = default;
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal() { free_block(first_); }

  /// It must be empty.
  void reserve(std::size_t entries) {
    if (capacity_ < entries) [[unlikely]] {
      grow(entries);
    }
    room_ = entries;
  }
  /// From now on it takes as many as were reserved.
  void open() {
    limit_ = first_ + room_;
    was_opened_ = true;
  }
  /// Since it was last cleared. If so, no one needs records in place of its entries.
  bool was_opened() const { return was_opened_; }
  /// For so many more entries, of locations that have no record. It need not be open.
  void make_room(std::size_t more) {
    if (capacity_ - static_cast<std::size_t>(next_ - first_) < more) [[unlikely]] {
      grow_with_entries(more);
    }
  }
  /// It keeps its entries, and takes no more.
  void close() { limit_ = first_; }
  /// Empties it, and opens it.
  void restart() {
    next_ = first_;
    open();
  }
  void clear() {
    next_ = limit_ = first_;
    was_opened_ = false;
  }

  bool has_room() const { return next_ < limit_; }
  void note(Storage& storage, Slot slot, std::int64_t old_bits) {
    Entry& entry = *next_++;
    entry.storage = &storage;
    entry.slot = slot;
    entry.old_bits = old_bits;
  }

  /// From the oldest on.
  Entry* begin() { return first_; }
  Entry* end() { return next_; }
  bool empty() const { return next_ == first_; }
  /// Takes out the newest.
  const Entry& pop() { return *--next_; }

 private:
  void grow(std::size_t entries);
  void grow_with_entries(std::size_t more);

  Entry* next_ = nullptr;
  Entry* limit_ = nullptr;
  Entry* first_ = nullptr;
  std::size_t room_ = 0;
  std::size_t capacity_ = 0;
  bool was_opened_ = false;
};

}  // namespace asmc::rt
