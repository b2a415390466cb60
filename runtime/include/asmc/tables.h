// Typed access to the locations of a function.
#pragma once

#include <asmc/buffer.h>
#include <asmc/cells.h>
#include <asmc/storage.h>
#include <asmc/undo_log.h>

#include <cstdint>

namespace asmc::rt {

/// What a write in place must leave behind.
enum class Undo : std::uint8_t {
  First,      ///< A record, if it is the location's first in the scope.
  Isolated,   ///< The same, but it may be turned back into an update.
  IfWatched,  ///< See `UndoLog::before_last_write`.
  Journaled,  ///< An entry in the journal while that has room, and else as `First`. Not if boxed.
  Made,       ///< Nothing, since the location has its record.
  IfChecked,  ///< As `IfWatched`, but an entry in the journal will do while that is open.
};

/// Whether the step cannot fail after such a write, but for an invariant.
constexpr bool is_final(Undo mode) { return mode == Undo::IfWatched || mode == Undo::IfChecked; }

template <class Cell>
inline constexpr bool kIsBoxed = __is_same(Cell, PlainCell<Value>);

/// What the typed forms of a function share.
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

  /// In place of `prepare` for `Undo::IfWatched`, while someone is watching. Not if boxed.
  [[gnu::noinline]] void watch_last_write(UndoLog& undo, Slot slot, Site site, Cell cell) {
    const Cell old = static_cast<const Cell*>(cells_)[slot];
    if (undo.watches_until_change() && slot >= 0 && !(old == cell) && stamps_[slot] == 0 &&
        !is_hidden_ && !may_be_unset(old)) {
      undo.note_change();
    } else {
      undo.before_last_write(*this, slot, site, true);
    }
  }
  /// `prepare` for `Undo::First` and `put` at once, where the old value of a boxed cell can pass
  /// to its record. It takes over the new value's reference.
  [[gnu::noinline]] void replace_boxed(UndoLog& undo, Slot slot, Site site, Word value) {
    if (slot < 0 || undo.is_recorded(stamps_[slot]) || !undo.has_room_for_record() ||
        is_followed()) {
      return record_and_store(undo, slot, site, value);
    }
    Value& content = static_cast<Cell*>(cells_)[slot].content;
    const Word old = content.word();
    new (&content) Value(value);
    undo.record_boxed(*this, slot, old, site);
  }

 protected:
  template <Undo Mode>
  void prepare_record(UndoLog& undo, std::uint32_t stamp, Slot slot, Site site, bool may_blank) {
    if constexpr (Mode == Undo::Made) {
      return;
    } else if constexpr (is_final(Mode)) {
      if constexpr (Mode == Undo::IfChecked && !kIsBoxed<Cell>) {
        if (slot >= 0 && undo.journal().has_room()) return note_in_journal(undo, slot);
      }
      undo.before_last_write(*this, slot, site, may_blank);
    } else if (!undo.is_recorded(stamp)) {
      record(undo, slot, site);
    } else if constexpr (Mode == Undo::Isolated) {
      undo.note_last_writer(stamp, site);
    }
  }

  void note_in_journal(UndoLog& undo, Slot slot) {
    const Cell& cell = static_cast<const Cell*>(cells_)[slot];
    undo.journal().note(*this, slot, __builtin_bit_cast(typename Cell::Bits, cell));
  }

  /// The barrier for typed writes. `target` is the slot's cell.
  template <Changes Reporting>
  [[gnu::always_inline]] void put_into(Cell& target, Slot slot, Cell&& cell) {
    if (Reporting == Changes::Reported && is_followed() && !try_tell(target, slot, cell)) {
      put_followed(slot, static_cast<Cell&&>(cell));
    } else {
      target = static_cast<Cell&&>(cell);
    }
  }
  template <Changes Reporting>
  [[gnu::always_inline]] Value take_from(Cell& source) {
    if (Reporting == Changes::Reported && is_followed()) return source.content;
    return static_cast<Value&&>(source.content);
  }

 private:
  static bool may_be_unset(Cell cell) {
    if constexpr (__is_same(Cell, PlainCell<std::int64_t>)) {
      return false;
    } else {
      return cell.is_unset();
    }
  }
  [[gnu::always_inline]] bool try_tell(const Cell& old, Slot slot, const Cell& cell) const {
    return (!kIsBoxed<Cell> && old == cell) || try_mark_rows(slot);
  }
  [[gnu::noinline]] void record(UndoLog& undo, Slot slot, Site site) {
    const Word old = static_cast<const Cell*>(cells_)[slot].word();
    if (slot < 0 || !Cell::is_whole(old) || !undo.has_room_for_record()) [[unlikely]] {
      undo.record(*this, slot, site);
    } else {
      undo.record_word(*this, slot, old, site);
    }
  }
  [[gnu::noinline]] void record_and_store(UndoLog& undo, Slot slot, Site site, Word word) {
    Cell cell{Value::adopt(word)};
    undo.record_once(*this, slot, site);
    put_into<Changes::Reported>(static_cast<Cell*>(cells_)[slot], slot, static_cast<Cell&&>(cell));
  }
  [[gnu::noinline]] void put_followed(Slot slot, Cell cell) {
    Cell& target = static_cast<Cell*>(cells_)[slot];
    const Word old = target.word();
    if (!Cell::is_whole(old) || !Cell::is_whole(cell.word())) return store(slot, box(cell.get()));
    target = cell;
    report(slot, old, cell.word());
  }
};

// A typed write is `prepare`, which sees to undoing it, and then `put`. A boxed cell also has
// `take`, which is as in `Storage`.

/// A function without arguments.
template <class Cell, Changes Reporting>
class BasicField : public TypedStorage<Cell> {
 public:
  BasicField(Machine& machine, const Layout& layout)
      : TypedStorage<Cell>(machine, layout, Reporting, &cell_) {
    this->clear();
  }

  const Cell& operator()() const { return cell_; }
  const Cell& at(Slot /*slot*/) const { return cell_; }

  template <Undo Mode>
  void prepare(UndoLog& undo, Slot /*slot*/, Site site, bool may_blank) {
    this->template prepare_record<Mode>(undo, this->only_stamp_, 0, site, may_blank);
  }
  void put(Slot /*slot*/, Cell cell) {
    this->template put_into<Reporting>(cell_, 0, static_cast<Cell&&>(cell));
  }
  Value take(Slot /*slot*/) { return this->template take_from<Reporting>(cell_); }

 private:
  Cell cell_;
};

template <class Cell>
using Field = BasicField<Cell, Changes::Unreported>;
template <class Cell>
using FollowedField = BasicField<Cell, Changes::Reported>;

// The bits by which an argument is placed on an axis. Those of an argument that is not on the axis
// fall outside it.
constexpr std::int64_t axis_bits(bool key) { return Word::boolean(key).bits; }
constexpr std::int64_t axis_bits(std::int64_t key) { return key; }
constexpr std::int64_t axis_bits(MaybeInt key) { return key.value; }
constexpr std::int64_t axis_bits(Word key) { return key.bits; }
inline std::int64_t axis_bits(const Value& key) { return key.word().bits; }

/// A function with arguments. The axes repeat those of its layout, as constants.
template <class Cell, Changes Reporting, Axis... Axes>
class BasicTable : public TypedStorage<Cell> {
 public:
  BasicTable(Machine& machine, const Layout& layout)
      : TypedStorage<Cell>(machine, layout, Reporting) {}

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

  const Cell& at(Slot slot) const { return cells()[slot]; }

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
  void prepare(UndoLog& undo, Slot slot, Site site, bool may_blank) {
    if constexpr (Mode != Undo::Journaled) {
      this->template prepare_record<Mode>(undo, this->stamps_[slot], slot, site, may_blank);
    } else if (slot >= 0 && undo.journal().has_room()) [[likely]] {
      this->note_in_journal(undo, slot);
    } else {
      this->template prepare_record<Undo::First>(undo, this->stamps_[slot], slot, site, false);
    }
  }
  void put(Slot slot, Cell cell) {
    this->template put_into<Reporting>(cells()[slot], slot, static_cast<Cell&&>(cell));
  }
  Value take(Slot slot) { return this->template take_from<Reporting>(cells()[slot]); }
  /// Whether updates of unboxed cells agree wherever they meet. It tries them, and then puts back
  /// what it has saved in as many spare entries.
  template <class Entry>
  bool agree(View<Entry> updates, Entry* spare) {
    Cell* const all = cells();
    for (const Entry& update : updates) {
      spare++->cell = all[update.slot];
      all[update.slot] = update.cell;
    }
    bool agree = true;
    for (const Entry& update : updates) agree &= all[update.slot] == update.cell;
    for (const Entry* update = updates.end(); update != updates.begin();) {
      --update;
      all[update->slot] = (--spare)->cell;
    }
    return agree;
  }
  /// For writing many at once. Null while someone follows the function.
  Cell* unreported_cells() {
    return Reporting == Changes::Reported && this->is_followed() ? nullptr : cells();
  }

 private:
  Cell* cells() const { return static_cast<Cell*>(this->cells_); }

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
  // Without a copy, so that the C++ compiler can tell when it is asked the same twice.
  Slot find_boxed(const Value& key) const { return this->template find_hashed<1>(&key); }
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

template <class Cell, Axis... Axes>
using Table = BasicTable<Cell, Changes::Unreported, Axes...>;
template <class Cell, Axis... Axes>
using FollowedTable = BasicTable<Cell, Changes::Reported, Axes...>;

}  // namespace asmc::rt
