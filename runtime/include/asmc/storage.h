// The locations of one function, whatever their representation.
#pragma once

#include <asmc/buffer.h>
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

class Machine;
class KeyIndex;

/// A dense array with a hashed overflow. This class is the boxed view that works for every
/// function; `Field` and `Table` add the typed access that generated code uses.
class Storage {
 public:
  /// Joins the machine as its next function. `only_cell` is where a nullary function's cell is.
  Storage(Machine& machine, const Layout& layout, void* only_cell = nullptr);
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage();

  std::uint32_t function() const { return function_; }
  const Layout& layout() const { return *layout_; }

  /// The slot to read, which is `kBlankSlot` if the location has none.
  [[gnu::pure]] Slot find(Items arguments) const;
  /// The slot to write, made if need be.
  Slot locate(Items arguments);
  /// Writes `layout().arity` arguments.
  void arguments_of(Slot slot, Value* arguments) const;

  /// May be `kUnset`.
  Value load(Slot slot) const;
  /// Writes with no undo record. The value must be one that `can_hold` accepts.
  void store(Slot slot, Value value);
  /// Whether the location is dense, and its cell is not boxed.
  bool can_be_journaled(Slot slot) const {
    return slot >= 0 && layout_->encoding != Encoding::Boxed;
  }
  /// For a cell that is not boxed: what it would hold; and writing that, which gives what it held.
  std::int64_t bits_of(const Value& value) const;
  std::int64_t exchange_bits(Slot slot, std::int64_t bits);
  /// Whether the representation has room for a value that comes from outside the model.
  bool can_hold(const Value& value) const;
  bool is_blank(Slot slot) const;

  /// Every slot from `first_slot()` up to `end_slot()` can be loaded; blank ones hold nothing.
  Slot first_slot() const { return -hashed_slots_; }
  Slot end_slot() const { return dense_size_; }
  /// The dense cells as bytes, for those who pack states.
  void* dense_cells() const { return cells_; }
  std::size_t cell_size() const;

  /// Its updates, which must all be logged, bear on which agents can move.
  void mark_as_scheduling() { is_scheduling_ = true; }
  bool is_scheduling() const { return is_scheduling_; }

  /// Makes every location blank.
  void clear();
  /// Between steps: frees the slot if it is hashed and blank.
  void release_if_blank(Slot slot);
  /// Between steps: moves hashed locations into the dense part if they have come to fill it.
  void compact();
  bool is_worth_compacting() const { return strays_ > strays_worth_compacting_; }

  /// The set of the arguments for which a unary function is true. Kept until the next write.
  const Value& members();
  /// For each location that is neither blank nor undef, one list of its arguments and then its
  /// value.
  Value entries() const;

 protected:
  /// `find`, for a location that is not dense. `Arity` is the function's, up to 3, or 0.
  template <std::size_t Arity>
  [[gnu::pure]] Slot find_hashed(const Value* arguments) const;
  /// `locate`, for a location that has no slot.
  Slot add(Items arguments);

  void forget_members() {
    if (!members_.is_undef()) members_ = Value();
  }

  void* cells_ = nullptr;
  /// For each slot, one more than the position of its newest undo record, or 0.
  std::uint32_t* stamps_ = nullptr;
  Slot dense_size_ = 0;
  std::uint32_t only_stamp_ = 0;

 private:
  friend class Updates;

  static constexpr Slot kFewestDropsPerSweep = 1024;

  /// Between steps: frees all the hashed slots that are blank.
  void sweep();
  Slot dense_slot(Items arguments) const;
  /// The dense slot that a location would have if the first axis grew far enough.
  Slot position_after_growth(Items arguments) const;
  bool grow_to_reach(Slot position);
  Slot dense_population() const;
  void reallocate(Slot hashed_capacity, Slot dense_size);
  void fill_blank(Slot first, Slot end);
  void free_cells();

  const Layout* layout_;
  KeyIndex* index_ = nullptr;
  Slot hashed_slots_ = 0;
  Slot hashed_capacity_ = 0;
  Value members_;
  std::uint32_t function_;
  Machine* machine_;
  /// Hashed locations that have such a position. While there are any, nothing grows mid-step.
  Slot strays_ = 0;
  Slot strays_worth_compacting_ = 0;
  std::uint64_t grown_in_step_ = 0;
  /// An update that is dropped may leave a blank slot behind. Enough of them pay for a sweep.
  Slot drops_until_sweep_ = kFewestDropsPerSweep;
  Storage* next_to_sweep_ = nullptr;
  bool is_scheduling_ = false;
};

}  // namespace asmc::rt
