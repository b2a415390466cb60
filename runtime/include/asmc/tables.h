// Typed access to the locations of a function.
#pragma once

#include <asmc/buffer.h>
#include <asmc/cells.h>
#include <asmc/storage.h>
#include <asmc/updates.h>

#include <cstdint>

namespace asmc::rt {

/// What a write in place must leave behind.
enum class Undo : std::uint8_t {
  First,      ///< A record, if it is the location's first in the scope.
  Isolated,   ///< The same, but it may be turned back into an update.
  IfWatched,  ///< See `Updates::before_last_write`.
  Journaled,  ///< An entry in the journal while that has room, and else as `First`. Not if boxed.
  Made,       ///< Nothing, since the location has its record.
};

/// Only such a function can be a universe whose updates are not logged.
template <class Cell>
inline constexpr bool kHoldsTruths = false;
template <>
inline constexpr bool kHoldsTruths<CodedCell<std::uint8_t, kFalse.bits>> = true;

/// What the typed views of a function share.
template <class CellType>
class TypedStorage : public Storage {
 public:
  using Cell = CellType;
  using Storage::Storage;

  template <class T>
  static Cell cell(T value) {
    return Cell::of(static_cast<T&&>(value));
  }
  /// For a value that is known not to be undef.
  template <class T>
  static Cell defined_cell(T value) {
    return Cell::of_defined(value);
  }

 protected:
  template <Undo Mode>
  void prepare_write(Updates& updates, std::uint32_t stamp, Slot slot, Site site, bool may_blank) {
    if constexpr (Mode == Undo::Made) {
      return;
    } else if constexpr (Mode == Undo::IfWatched) {
      updates.before_last_write(*this, slot, site, may_blank);
    } else if (!updates.is_recorded(stamp)) {
      record(updates, slot, site);
    } else if constexpr (Mode == Undo::Isolated) {
      updates.note_last_writer(stamp, site);
    }
  }

 private:
  [[gnu::noinline]] void record(Updates& updates, Slot slot, Site site) {
    const Word old = static_cast<const Cell*>(cells_)[slot].word();
    if (slot < 0 || !Cell::is_whole(old) || !updates.has_room_for_record()) [[unlikely]] {
      return updates.record(*this, slot, site);
    }
    updates.record_word(*this, slot, old, site);
  }
};

/// A function without arguments.
template <class Cell>
class Field : public TypedStorage<Cell> {
 public:
  Field(Machine& machine, const Layout& layout) : TypedStorage<Cell>(machine, layout, &cell_) {
    this->clear();
  }

  const Cell& operator()() const { return cell_; }

  template <Undo Mode>
  Cell& writable(Updates& updates, Slot /*slot*/, Site site, bool may_blank) {
    this->template prepare_write<Mode>(updates, this->only_stamp_, 0, site, may_blank);
    return cell_;
  }

 private:
  Cell cell_;
};

// The bits by which an argument is placed on an axis. Those of an argument that is not on the axis
// fall outside it.
constexpr std::int64_t axis_bits(bool key) { return Word::boolean(key).bits; }
constexpr std::int64_t axis_bits(std::int64_t key) { return key; }
constexpr std::int64_t axis_bits(MaybeInt key) { return key.value; }
constexpr std::int64_t axis_bits(Word key) { return key.bits; }
inline std::int64_t axis_bits(const Value& key) { return key.word().bits; }

/// A function with arguments. The axes repeat those of its layout, as constants.
template <class Cell, Axis... Axes>
class Table : public TypedStorage<Cell> {
 public:
  Table(Machine& machine, const Layout& layout) : TypedStorage<Cell>(machine, layout) {}

  template <class... Keys>
  const Cell& operator()(const Keys&... keys) const {
    if constexpr (sizeof...(Axes) == 0) {
      return cells()[find_boxed(keys...)];
    } else {
      return cells()[on_axes(keys...) ? slot_inside(keys...) : find_off_axes(keys...)];
    }
  }
  template <class... Keys>
  Slot slot(const Keys&... keys) {
    if constexpr (sizeof...(Axes) == 0) {
      return hashed_slot(keys...);
    } else {
      return on_axes(keys...) ? slot_inside(keys...) : slot_off_axes(keys...);
    }
  }

  /// For arguments that are known to lie on the axes.
  template <class... Keys>
  const Cell& inside(const Keys&... keys) const {
    return cells()[slot_inside(keys...)];
  }
  template <class... Keys>
  static Slot slot_inside(const Keys&... keys) {
    Slot slot = 0;
    ((slot = slot * Axes.extent + (axis_bits(keys) - Axes.first)), ...);
    if (slot < 0) __builtin_unreachable();
    return slot;
  }

  template <Undo Mode>
  Cell& writable(Updates& updates, Slot slot, Site site, bool may_blank) {
    if constexpr (Mode != Undo::Journaled) {
      this->template prepare_write<Mode>(updates, this->stamps_[slot], slot, site, may_blank);
    } else if (slot >= 0 && updates.journal().has_room()) [[likely]] {
      updates.journal().note(*this, slot, __builtin_bit_cast(typename Cell::Bits, cells()[slot]));
    } else {
      this->template prepare_write<Undo::First>(updates, this->stamps_[slot], slot, site, false);
    }
    if constexpr (kHoldsTruths<Cell>) this->forget_members();
    return cells()[slot];
  }

  Cell* cells() const { return static_cast<Cell*>(this->cells_); }

 private:
  template <class... Keys>
  [[gnu::noinline, gnu::cold, gnu::pure]] Slot find_off_axes(Keys... keys) const {
    return find_boxed(keys...);
  }
  template <class... Keys>
  [[gnu::noinline, gnu::cold]] Slot slot_off_axes(Keys... keys) {
    return hashed_slot(keys...);
  }
  template <class... Keys>
  Slot hashed_slot(const Keys&... keys) {
    const Slot known = find_boxed(keys...);
    return known != kBlankSlot ? known : locate_boxed(keys...);
  }
  template <class... Keys>
  bool on_axes(const Keys&... keys) const {
    constexpr bool kGrowsByRows = sizeof...(Axes) > 1 && ((Axes.extent == 0) || ...);
    // The number of rows is not kept, so it only has to be too small to make the slot overflow.
    constexpr Slot kMostRows = Slot{1} << 31;
    return ((static_cast<std::uint64_t>(axis_bits(keys)) - static_cast<std::uint64_t>(Axes.first) <
             static_cast<std::uint64_t>(Axes.extent != 0 ? Axes.extent
                                        : kGrowsByRows   ? kMostRows
                                                         : this->dense_size_)) &&
            ...) &&
           (!kGrowsByRows || slot_inside(keys...) < this->dense_size_);
  }
  template <class... Keys>
  [[gnu::noinline, gnu::pure]] Slot find_boxed(Keys... keys) const {
    const Value boxed[] = {box(keys)...};
    constexpr std::size_t kArity = sizeof...(Keys) < 4 ? sizeof...(Keys) : 0;
    return this->template find_hashed<kArity>(boxed);
  }
  template <class... Keys>
  [[gnu::noinline]] Slot locate_boxed(Keys... keys) {
    const Value boxed[] = {box(keys)...};
    return this->add(boxed);
  }
};

}  // namespace asmc::rt
