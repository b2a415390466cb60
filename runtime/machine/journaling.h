// Applies a step's last assignments without undo records, where the journal will do.
#pragma once

#include <asmc/journal.h>
#include <asmc/update_log.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// For as long as it lives, the locations that it has written have a stamp of their own. By that a
/// second update of one is noticed.
class Journaling {
 public:
  static constexpr std::uint32_t kStamp = 0xFFFF'FFFF;

  enum class Applied : std::uint8_t { All, Some, UpToClash };

  Journaling(Journal& journal, View<Update> updates) : journal_(journal), updates_(updates) {
    journal.make_room(updates.size());
    first_ = journal.end();
  }
  Journaling(const Journaling&) = delete;
  Journaling& operator=(const Journaling&) = delete;
  ~Journaling() {
    for (const Journal::Entry* entry = first_; entry != journal_.end(); ++entry) {
      entry->storage->stamps_[entry->slot] = 0;
    }
  }

  /// Those that assign a dense, unboxed location which has no record.
  Applied apply() {
    Applied applied = Applied::All;
    for (const Update& update : updates_) {
      Storage& storage = *update.storage;
      const Slot slot = update.slot;
      const std::uint32_t stamp = storage.stamps_[slot];
      if (update.kind != UpdateKind::Assign || !storage.can_be_journaled(slot) ||
          (stamp != 0 && stamp != kStamp)) {
        applied = Applied::Some;
      } else if (stamp == 0) {
        storage.stamps_[slot] = kStamp;
        journal_.note(storage, slot, exchange(storage, slot, update.value));
      } else if (storage.bits_at(slot) != bits_of(storage, update.value)) {
        return Applied::UpToClash;
      }
    }
    return applied;
  }

  void undo() {
    while (journal_.end() != first_) {
      const auto [storage, slot, old_bits] = journal_.pop();
      storage->exchange_bits(slot, old_bits);
      storage->stamps_[slot] = 0;
    }
  }

 private:
  // Most cells hold a word as it is, and these two then make no call.

  static std::int64_t bits_of(const Storage& storage, const Value& value) {
    return storage.layout().encoding == Encoding::Word ? value.word().bits : storage.bits_of(value);
  }
  static std::int64_t exchange(Storage& storage, Slot slot, const Value& value) {
    if (storage.layout().encoding != Encoding::Word || storage.is_followed()) {
      return storage.exchange_bits(slot, storage.bits_of(value));
    }
    const auto old_bits = storage.read_cell<std::int64_t>(slot);
    const Word word = value.word();
    __builtin_memcpy(static_cast<Word*>(storage.cells_) + slot, &word, sizeof word);
    return old_bits;
  }

  Journal& journal_;
  View<Update> updates_;
  const Journal::Entry* first_;
};

}  // namespace asmc::rt
