// The locations of one function, whatever their representation.
#pragma once

#include <asmc/buffer.h>
#include <asmc/stale_rows.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

/// Names a location within its storage, until the step ends. Dense locations count up from 0, and
/// hashed ones down from -2, so that either is one array access.
using Slot = std::ptrdiff_t;
/// Where every location that has no slot is read from.
inline constexpr Slot kBlankSlot = -1;

using shared::Encoding;

/// One dimension of the dense part: the arguments whose words are `first` and those after it.
struct Axis {
  std::int64_t first;
  /// 0 on a first axis that grows with use.
  std::int64_t extent;
};

struct Layout {
  Encoding encoding;
  /// The word that the first code of a Code encoding stands for.
  std::int64_t code_base;
  /// What a location holds before it is written: undef, or unset if it is initialised lazily.
  Word blank;
  std::uint32_t arity;
  /// One for each argument, or none if all locations are hashed.
  View<Axis> axes;
};

/// Whether a function can have dependents. If not, its typed writes test for none.
enum class Changes : bool { Unreported, Reported };

class Dependent;
class KeyIndex;
class Machine;

/// A dense array with a hashed overflow. This class is the boxed view that works for every
/// function; tables.h adds the typed access that generated code uses.
///
/// It is also the write barrier. The cells are private, and each way to write one tells the
/// function's dependents, or is open only to a function that can have none.
class Storage {
 public:
  /// Joins the machine as its next function, which has arguments.
  Storage(Machine& machine, const Layout& layout, Changes changes = Changes::Reported);
  /// The same for one that has none.
  Storage(Machine& machine, const Layout& layout, Changes changes, void* only_cell);
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage();

  Machine& machine() const { return *machine_; }
  std::uint32_t function() const { return function_; }
  const Layout& layout() const { return *layout_; }
  /// Whether its updates count as none.
  bool is_hidden() const { return is_hidden_; }

  // Slots.

  /// The slot to read, which is `kBlankSlot` if the location has none.
  [[gnu::pure]] Slot find(Items arguments) const;
  /// The slot to write, made if need be.
  Slot locate(Items arguments);
  /// Writes `layout().arity` arguments.
  void arguments_of(Slot slot, Value* arguments) const;
  /// Every slot from `first_slot()` up to `end_slot()` can be loaded; blank ones hold nothing.
  Slot first_slot() const { return -hashed_slots_; }
  Slot end_slot() const { return dense_size_; }

  /// The slot may stay blank, but cannot be freed yet: other updates of the step may have it too.
  void note_dropped_update(Slot slot) {
    if (slot < 0 && --drops_until_sweep_ == 0) ask_for_sweep();
  }
  /// Between steps: frees the slot if it is hashed and blank.
  void release_if_blank(Slot slot) {
    if (slot < kBlankSlot) (this->*keyed_->release_if_blank)(slot);
  }
  /// Between steps: frees all the hashed slots that are blank, if enough updates were dropped.
  void sweep();
  /// Between steps: moves hashed locations into the dense part if they have come to fill it.
  void compact() {
    if (is_worth_compacting()) (this->*keyed_->compact)();
  }
  bool is_worth_compacting() const { return strays_ > strays_worth_compacting_; }

  // Reading.

  /// May be `kUnset`.
  Value load(Slot slot) const;
  bool is_blank(Slot slot) const;
  /// For each location that is neither blank nor undef, one list of its arguments and then its
  /// value.
  Value entries() const;
  /// The dense cells as bytes, for those who search or pack them.
  const void* dense_cells() const { return cells_; }
  /// See `UndoLog`. It is 0 if the location has no record.
  std::uint32_t stamp(Slot slot) const { return stamps_[slot]; }

  /// Whether the representation has room for a value that comes from outside the model.
  bool can_hold(const Value& value) const;
  /// Whether the location is dense, and its cell is not boxed.
  bool can_be_journaled(Slot slot) const {
    return slot >= 0 && layout_->encoding != Encoding::Boxed;
  }
  // For cells that are not boxed: what one holds; what it would for a value, and the inverse.
  std::int64_t bits_at(Slot slot) const {
    switch (layout_->encoding) {
      case Encoding::Code8:
        return read_cell<std::uint8_t>(slot);
      case Encoding::Code16:
        return read_cell<std::uint16_t>(slot);
      case Encoding::Code32:
        return read_cell<std::uint32_t>(slot);
      default:
        return read_cell<std::int64_t>(slot);
    }
  }
  std::int64_t bits_of(const Value& value) const;
  Value value_of(std::int64_t bits) const;

  // Writing. None of these makes an undo record.

  /// The value must be one that `can_hold` accepts.
  void store(Slot slot, Value value);
  /// `load`, for a value that is to be changed and stored back. Unless a dependent needs the old
  /// value, the cell lets go of it meanwhile, so that it can be changed in place.
  Value take(Slot slot);
  /// For a cell that is not boxed. Gives what it held.
  std::int64_t exchange_bits(Slot slot, std::int64_t bits);
  /// For dense cells of one byte: writes as many as `bytes` has, in the order of memory.
  template <class Bytes>
  void store_bytes(Slot first, const Bytes& bytes) {
    if (is_followed()) [[unlikely]] {
      return store_each_byte(first, {reinterpret_cast<const std::uint8_t*>(&bytes), sizeof bytes});
    }
    __builtin_memcpy(static_cast<std::uint8_t*>(cells_) + first, &bytes, sizeof bytes);
  }
  /// Makes every location blank.
  void clear();

 private:
  friend class Dependent;
  friend class Journaling;
  friend class UndoLog;
  template <class Cell>
  friend class TypedStorage;
  template <class Cell, Changes>
  friend class BasicField;
  template <class Cell, Changes, Axis...>
  friend class BasicTable;

  static constexpr Slot kFewestDropsPerSweep = 1024;

  /// What only a function with arguments needs, so that a model which has none links none of it.
  struct Keyed {
    Slot (Storage::*find_hashed)(const Value*) const;
    Slot (Storage::*add)(Items);
    void (Storage::*release_if_blank)(Slot);
    void (Storage::*compact)();
    void (Storage::*forget_keys)();
  };

  // Cells are copied as bytes here, since generated code sees them through other types.
  template <class T>
  T read_cell(Slot slot) const {
    T cell;
    __builtin_memcpy(&cell, static_cast<const T*>(cells_) + slot, sizeof cell);
    return cell;
  }

  bool is_followed() const { return followers_ != 0; }
  /// Tells of a change without a call. If it gives false, the change must be reported.
  [[gnu::always_inline]] bool try_mark_rows(Slot slot) const {
    const RowMarker* marker = markers_;
    if (marker == nullptr || slot < 0) return false;
    do {
      if (!marker->rows->try_mark_stale(Word{marker->first_member + slot})) return false;
      marker = marker->next;
    } while (marker != nullptr);
    return true;
  }
  /// Every other change of a followed function ends here.
  void report(Slot slot, const Value& old_value, const Value& new_value);
  void store_followed(Slot slot, Value value);
  void store_each_byte(Slot first, View<std::uint8_t> bytes);
  /// These two tell no one.
  void overwrite(Slot slot, Value value);
  std::int64_t overwrite_bits(Slot slot, std::int64_t bits);

  /// `find`, for a location that is not dense. `Arity` is the function's, up to 3, or 0.
  template <std::size_t Arity>
  [[gnu::pure]] Slot find_hashed(const Value* arguments) const;
  /// `locate`, for a location that has no slot.
  Slot add(Items arguments);
  Slot dense_slot(Items arguments) const;
  /// The dense slot that a location would have if the first axis grew far enough.
  Slot position_after_growth(Items arguments) const;
  bool grow_to_reach(Slot position);
  Slot dense_population() const;
  void ask_for_sweep();
  void release_hashed_if_blank(Slot slot);
  void move_strays();
  void forget_keys();

  std::size_t cell_size() const;
  void reallocate(Slot hashed_capacity, Slot dense_size);
  /// For cells that are no locations yet, or no more.
  void fill_blank(Slot first, Slot end);
  void free_cells();

  void* cells_ = nullptr;
  std::uint32_t* stamps_ = nullptr;
  Slot dense_size_ = 0;
  std::uint32_t only_stamp_ = 0;
  /// How many of the dependents are following.
  int followers_ = 0;
  /// A list, if each of those has one.
  const RowMarker* markers_ = nullptr;
  const Layout* layout_;
  const Keyed* keyed_ = nullptr;
  KeyIndex* index_ = nullptr;
  Slot hashed_slots_ = 0;
  Slot hashed_capacity_ = 0;
  /// The first of a list.
  Dependent* dependents_ = nullptr;
  std::uint32_t function_;
  Changes changes_;
  bool is_hidden_;
  Machine* machine_;
  /// Hashed locations that have such a position. While there are any, nothing grows mid-step.
  Slot strays_ = 0;
  Slot strays_worth_compacting_ = 0;
  std::uint64_t grown_in_step_ = 0;
  /// An update that is dropped may leave a blank slot behind. Enough of them pay for a sweep.
  Slot drops_until_sweep_ = kFewestDropsPerSweep;
};

}  // namespace asmc::rt
