// The part of Storage that knows which slot a location has.

#include <asmc/collections.h>
#include <asmc/machine.h>
#include <asmc/storage.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "runtime/machine/key_index.h"

namespace asmc::rt {
namespace {

/// A growing axis may reach this far however few locations it holds.
constexpr Slot kFreeReach = 4096;
/// Beyond that, one location in so many must be in use.
constexpr Slot kSparsest = 8;
constexpr Slot kNearEnd = 64;
constexpr Slot kFarthestPosition = Slot{1} << 31;

Slot slot_of(KeyIndex::Entry entry) { return kBlankSlot - 1 - static_cast<Slot>(entry); }
KeyIndex::Entry entry_of(Slot slot) { return static_cast<KeyIndex::Entry>(kBlankSlot - 1 - slot); }

bool grows(const Layout& layout) { return !layout.axes.empty() && layout.axes[0].extent == 0; }

std::uint64_t distance_along(const Axis& axis, const Value& argument) {
  return static_cast<std::uint64_t>(argument.word().bits) - static_cast<std::uint64_t>(axis.first);
}

Slot position_on_axes(View<Axis> axes, Items arguments) {
  if (axes.size() != arguments.size()) return kBlankSlot;
  Slot slot = 0;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Axis& axis = axes[index];
    const std::uint64_t distance = distance_along(axis, arguments[index]);
    if (distance >=
        static_cast<std::uint64_t>(axis.extent == 0 ? kFarthestPosition : axis.extent)) {
      return kBlankSlot;
    }
    slot = slot * axis.extent + static_cast<Slot>(distance);
  }
  return slot;
}

}  // namespace

Storage::Storage(Machine& machine, const Layout& layout, Changes changes, void* only_cell)
    : layout_(&layout),
      function_(machine.storages_.size()),
      changes_(changes),
      is_hidden_(machine.info().functions[function_].role == Role::Hidden),
      machine_(&machine) {
  machine.storages_.push(this);
  cells_ = only_cell;
  stamps_ = &only_stamp_;
  dense_size_ = only_cell != nullptr ? 1 : 0;
}

Storage::Storage(Machine& machine, const Layout& layout, Changes changes)
    : Storage(machine, layout, changes, nullptr) {
  static constexpr Keyed kKeyed{&Storage::find_hashed<0>, &Storage::add,
                                &Storage::release_hashed_if_blank, &Storage::move_strays,
                                &Storage::forget_keys};
  Slot dense_size = layout.axes.empty() ? 0 : 1;
  for (const Axis& axis : layout.axes) dense_size *= axis.extent;
  hashed_slots_ = -kBlankSlot;
  reallocate(hashed_slots_, dense_size);
  keyed_ = &kKeyed;
}

Storage::~Storage() {
  if (keyed_ == nullptr) return;
  if (layout_->encoding == Encoding::Boxed) fill_blank(first_slot(), end_slot());
  free_cells();
  (this->*keyed_->forget_keys)();
}

Slot Storage::dense_slot(Items arguments) const {
  const Slot slot = position_on_axes(layout_->axes, arguments);
  return slot < dense_size_ ? slot : kBlankSlot;
}

template <std::size_t Arity>
Slot Storage::find_hashed(const Value* arguments) const {
  if (index_ == nullptr) return kBlankSlot;
  const auto entry = index_->find({arguments, Arity != 0 ? Arity : layout_->arity});
  return entry ? slot_of(*entry) : kBlankSlot;
}
template Slot Storage::find_hashed<0>(const Value*) const;
template Slot Storage::find_hashed<1>(const Value*) const;
template Slot Storage::find_hashed<2>(const Value*) const;
template Slot Storage::find_hashed<3>(const Value*) const;

Slot Storage::find(Items arguments) const {
  const Slot dense = dense_slot(arguments);
  return dense != kBlankSlot ? dense : (this->*keyed_->find_hashed)(arguments.begin());
}

Slot Storage::locate(Items arguments) {
  const Slot known = find(arguments);
  return known != kBlankSlot ? known : (this->*keyed_->add)(arguments);
}

Slot Storage::add(Items arguments) {
  if (const Slot position = position_after_growth(arguments); position != kBlankSlot) {
    if (grow_to_reach(position)) return position;
    ++strays_;
  }
  if (index_ == nullptr) index_ = new KeyIndex(layout_->arity);
  // First, so that no key is left without a cell if memory runs out.
  if (hashed_slots_ == hashed_capacity_) reallocate(hashed_capacity_ * 2 + 2, dense_size_);
  const Slot slot = slot_of(index_->insert(arguments));
  hashed_slots_ = std::max(hashed_slots_, -slot);
  return slot;
}

void Storage::arguments_of(Slot slot, Value* arguments) const {
  if (slot < 0) {
    std::ranges::copy(index_->key(entry_of(slot)), arguments);
    return;
  }
  for (std::size_t index = layout_->axes.size(); index-- != 0;) {
    const Axis& axis = layout_->axes[index];
    arguments[index] = Word{axis.first + (index == 0 ? slot : slot % axis.extent)};
    if (index != 0) slot /= axis.extent;
  }
}

Slot Storage::position_after_growth(Items arguments) const {
  return grows(*layout_) ? position_on_axes(layout_->axes, arguments) : kBlankSlot;
}

Slot Storage::dense_population() const {
  Slot population = 0;
  for (Slot slot = 0; slot != dense_size_; ++slot) population += is_blank(slot) ? 0 : 1;
  return population;
}

bool Storage::grow_to_reach(Slot position) {
  // Strays keep their slots until the step ends, and all of them lie beyond the free reach.
  const bool is_free = position < kFreeReach;
  if (!is_free) {
    if (strays_ != 0 || position >= dense_size_ + kNearEnd) return false;
    // Locations whose updates are still pending look blank, so a step that is filling goes on.
    if (grown_in_step_ != machine_->step && dense_population() * kSparsest < position) return false;
  }
  const Slot wanted = position + position / 2 + kNearEnd / 4;
  reallocate(hashed_capacity_, is_free ? std::min(wanted, kFreeReach) : wanted);
  grown_in_step_ = machine_->step;
  return true;
}

void Storage::release_hashed_if_blank(Slot slot) {
  if (!index_->is_live(entry_of(slot)) || !is_blank(slot)) return;
  if (position_after_growth(index_->key(entry_of(slot))) != kBlankSlot) --strays_;
  index_->erase(entry_of(slot));
}

void Storage::ask_for_sweep() {
  machine_->has_slots_to_sweep_ = true;
  machine_->updates.undo.set_busy();
}

void Storage::sweep() {
  if (drops_until_sweep_ > 0) return;
  for (Slot slot = first_slot(); slot < kBlankSlot; ++slot) release_if_blank(slot);
  drops_until_sweep_ = hashed_slots_ / 2 + kFewestDropsPerSweep;
}

void Storage::move_strays() {
  std::vector<std::pair<Slot, Slot>> strays;  // position, slot
  for (Slot slot = first_slot(); slot != kBlankSlot; ++slot) {
    if (!index_->is_live(entry_of(slot))) continue;
    const Slot position = position_after_growth(index_->key(entry_of(slot)));
    if (position != kBlankSlot) strays.emplace_back(position, slot);
  }
  std::ranges::sort(strays);
  const Slot population = dense_population();
  while (!strays.empty() &&
         (population + static_cast<Slot>(strays.size())) * kSparsest < strays.back().first) {
    strays.pop_back();
  }
  if (!strays.empty()) reallocate(hashed_capacity_, strays.back().first + 1);
  for (const auto& [position, slot] : strays) {
    Value value = load(slot);
    store(slot, layout_->blank);
    store(position, std::move(value));
    release_if_blank(slot);
  }
  // Each attempt looks at every slot, so it waits for enough new strays to pay for that.
  strays_worth_compacting_ = strays_ * 2 + dense_size_ / kNearEnd + kNearEnd;
}

void Storage::clear() {
  for (Slot slot = first_slot(); slot != end_slot(); ++slot) store(slot, layout_->blank);
  if (keyed_ != nullptr) (this->*keyed_->forget_keys)();
}

void Storage::forget_keys() {
  delete std::exchange(index_, nullptr);
  hashed_slots_ = std::min(hashed_slots_, -kBlankSlot);
  strays_ = 0;
}

Value Storage::entries() const {
  Builder entries;
  std::vector<Value> entry(layout_->arity + 1);
  for (Slot slot = first_slot(); slot != end_slot(); ++slot) {
    entry.back() = load(slot);
    if (entry.back().is_unset() || entry.back().is_undef()) continue;
    arguments_of(slot, entry.data());
    entries.push(make_collection(Kind::List, {entry.data(), entry.size()}));
  }
  return entries.finish(Kind::Set);
}

}  // namespace asmc::rt
