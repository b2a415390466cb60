// Updates that wait outside the log, typed, until their update set is applied.
#pragma once

#include <asmc/buffer.h>
#include <asmc/cells.h>
#include <asmc/tables.h>
#include <asmc/updates.h>

#include <cstdint>

namespace asmc::rt {

template <Undo Mode, class Function, class Cell>
[[gnu::always_inline]] inline void write(Updates& updates, Function& function, Slot slot, Site site,
                                         Cell cell) {
  if constexpr (Mode == Undo::First && kIsBoxed<Cell>) {
    return function.replace_boxed(updates.undo, slot, site, cell.content.release());
  }
  if (Mode == Undo::IfWatched && !kIsBoxed<Cell> && updates.undo.watched()) [[unlikely]] {
    if constexpr (!kIsBoxed<Cell>) function.watch_last_write(updates.undo, slot, site, cell);
  } else {
    function.template prepare<Mode>(updates.undo, slot, site, cell.is_undef());
  }
  function.put(slot, static_cast<Cell&&>(cell));
}

/// At most one update, in local variables.
template <class Cell>
struct Register {
  bool is_set = false;
  Site site = kNoSite;
  Slot slot = 0;
  Cell cell{};

  Register() = default;
  explicit Register(const TypedStorage<Cell>& /*function*/) {}

  void set(Cell new_cell, Site new_site) { set(0, static_cast<Cell&&>(new_cell), new_site); }
  void set(Slot new_slot, Cell new_cell, Site new_site) {
    is_set = true;
    site = new_site;
    slot = new_slot;
    cell = static_cast<Cell&&>(new_cell);
  }

  /// If a later update disagrees with this one, logs both, so that applying the log reports them.
  void check(Updates& updates, Storage& storage, const Register& later) const {
    if (is_set && slot == later.slot && !(cell == later.cell)) [[unlikely]] {
      updates.assign(storage, slot, box(cell.get()), site);
      updates.assign(storage, slot, box(later.cell.get()), later.site);
    }
  }
  /// Checks a later update of the same location, and then takes its place.
  void merge(Updates& updates, Storage& storage, Cell new_cell, Site new_site) {
    Register later;
    later.set(static_cast<Cell&&>(new_cell), new_site);
    check(updates, storage, later);
    *this = static_cast<Register&&>(later);
  }

  template <Undo Mode, class Function>
  void commit(Updates& updates, Function& function) {
    if (is_set) write<Mode>(updates, function, slot, site, static_cast<Cell&&>(cell));
  }
};

/// Stands in for a function without arguments. As a register, it has the last update that it took.
template <class Cell>
struct FieldCopy : Register<Cell> {
  template <Changes Reporting>
  explicit FieldCopy(const BasicField<Cell, Reporting>& field) {
    this->cell = field();
  }

  void take(const Register<Cell>& update) {
    if (update.is_set) this->set(update.cell, update.site);
  }
  void yield(Updates& updates, Storage& field) const {
    if (this->is_set) updates.assign(field, 0, box(this->cell.get()), this->site);
  }
};

template <class Cell>
struct BatchEntry {
  Slot slot;
  Site site;
  Cell cell;
};

/// Any number of updates, which cannot clash unless it is checked. The buffer outlives the
/// batch so that its memory is reused, and batches nest in it.
template <class Cell>
class Batch {
 public:
  explicit Batch(Buffer<BatchEntry<Cell>>& buffer) : buffer_(buffer), first_(buffer.size()) {}
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  ~Batch() { buffer_.truncate(first_); }

  void set(Slot slot, Cell cell, Site site) {
    buffer_.push({slot, site, static_cast<Cell&&>(cell)});
  }

  /// If two of them disagree, moves all to the log, so that applying it reports them.
  template <class Function>
  void check(Updates& updates, Function& function) {
    const std::uint32_t size = buffer_.size() - first_;
    if (size < 2) return;
    buffer_.make_room(size);
    const View<BatchEntry<Cell>> entries{buffer_.begin() + first_, size};
    if (function.agree(entries, buffer_.end())) [[likely]] {
      return;
    }
    for (const auto& [slot, site, cell] : entries)
      updates.assign(function, slot, box(cell.get()), site);
    buffer_.truncate(first_);
  }

  template <Undo Mode, class Function>
  void commit(Updates& updates, Function& function) {
    for (auto *entry = buffer_.begin() + first_, *end = buffer_.end(); entry != end; ++entry) {
      write<Mode>(updates, function, entry->slot, entry->site, static_cast<Cell&&>(entry->cell));
    }
  }

 private:
  Buffer<BatchEntry<Cell>>& buffer_;
  std::uint32_t first_;
};

/// Room for all the dense cells of a function, for a loop that updates many of them,
/// each at most once. Filling it and committing it are loops that can be vectorised.
template <class Cell, Slot Size>
class SecondBuffer {
 public:
  void reset() { __builtin_memset(marks_, 0, sizeof marks_); }

  /// `writer` is the position of the update's site among those that `commit` is given.
  void set(Slot slot, Cell cell, std::uint8_t writer = 0) {
    cells_[slot] = cell;
    marks_[slot] = static_cast<Mark>(writer + 1);
  }

  template <Undo Mode, class Function, class... Sites>
  void commit(Updates& updates, Function& function, Sites... writers) const {
    const Site sites[] = {writers...};
    Cell* const target = is_final(Mode) ? function.unreported_cells() : nullptr;
    for (Slot slot = 0; slot != Size; ++slot) {
      if (target != nullptr && !updates.undo.watched()) return blend_into(target);
      if (marks_[slot] == Mark::Untouched) continue;
      write<Mode>(updates, function, slot, sites[static_cast<std::size_t>(marks_[slot]) - 1],
                  cells_[slot]);
    }
  }

 private:
  enum class Mark : std::uint8_t { Untouched };
  using Bits [[gnu::may_alias]] = typename Cell::Bits;

  // Wide cells go eight at a time, since most such runs are written whole or not at all.
  void blend_into(Cell* target) const {
    constexpr Slot kRun = 8;
    constexpr std::uint64_t kOnes = 0x0101'0101'0101'0101;
    constexpr Slot kInRuns = sizeof(Cell) == kRun ? Size / kRun * kRun : 0;
    for (Slot slot = 0; slot < kInRuns; slot += kRun) {
      std::uint64_t marks = 0;
      __builtin_memcpy(&marks, marks_ + slot, kRun);
      if (((marks - kOnes) & ~marks & (kOnes << 7U)) == 0) {
        __builtin_memcpy(static_cast<void*>(target + slot), cells_ + slot, kRun * sizeof(Cell));
      } else if (marks != 0) {
        blend_each(target, slot, slot + kRun);
      }
    }
    blend_each(target, kInRuns, Size);
  }
  // On plain integers and without a branch, so that it is vectorised.
  void blend_each(Cell* target, Slot first, Slot end) const {
    Bits* __restrict old = reinterpret_cast<Bits*>(target);
    const Bits* __restrict written = reinterpret_cast<const Bits*>(cells_);
    for (Slot slot = first; slot < end; ++slot) {
      const auto mask = static_cast<Bits>(-static_cast<Bits>(marks_[slot] != Mark::Untouched));
      old[slot] = static_cast<Bits>((written[slot] & mask) | (old[slot] & ~mask));
    }
  }

  Cell cells_[Size]{};
  Mark marks_[Size]{};
};

}  // namespace asmc::rt
