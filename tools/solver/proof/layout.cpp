// Finds a layout by abstract interpretation: it runs a step from any state of the layout so far,
// and adds what that may write, until nothing is new.
#include "tools/solver/proof/layout.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

constexpr std::size_t kMostCells = 512;
constexpr double kMostCellsOfUpdate = 256;
constexpr int kMostNarrowings = 3;

class LayoutGrower {
 public:
  LayoutGrower(Encoding& encoding, State& first, Layout layout, Growth growth)
      : encoding_(encoding), first_(first), layout_(std::move(layout)), growth_(growth) {}

  /// All places come before any value, since an update of a rest may hit each cell beside it.
  Layout grow(const AnyRuns& from) && {
    std::vector<std::pair<const Update*, Key>> writes;
    for (const Update& update : from.runs->step(0).moves.updates) {
      const std::optional<std::vector<Key>> keys = keys_of(update.arguments, kMostCellsOfUpdate);
      layout_[update.slot].is_lost |= !keys;
      for (const Key& key : keys.value_or(std::vector<Key>())) {
        if ((update.guard & key.guard).is_false()) continue;
        add_place(update.slot, key);
        writes.emplace_back(&update, key);
      }
    }
    // A cell is within reach of the search for an invariant, and a rest is not.
    for (const Place& place : from.state.places_read()) {
      const auto function = layout_.find(place.slot);
      if (function != layout_.end() && function->second.regions.contains(place.key.signature) &&
          is_cell(place.key))
        add_place(place.slot, place.key);
    }
    for (const auto& [update, key] : writes) add_value(*update, key);
    return std::move(layout_);
  }

 private:
  static bool is_cell(const Key& key) {
    return llvm::all_of(key.numbers, [](Term each) { return each.constant().has_value(); });
  }

  void add_to(Slot slot, Shape& shape, const Value& value, Growth growth) {
    layout_[slot].is_lost |= !shape.add(value, growth);
  }

  void add_place(Slot slot, const Key& key) {
    Region& region = layout_[slot].regions.try_emplace(key.signature, Region{key}).first->second;
    if (region.cells.contains(key.numbers)) return;
    if (is_cell(key) && region.cells.size() < kMostCells) {
      add_to(slot, region.cells[key.numbers], first_.read({slot, key.arguments}), Growth::Exact);
    } else if (!region.rest) {
      const Key any_key = key.at(unknown_arguments(encoding_.model, key)).generalized();
      add_to(slot, region.rest.emplace(), first_.read({slot, any_key.arguments}), Growth::Exact);
    }
  }

  void add_value(const Update& update, const Key& key) {
    if (update.kind == UpdateKind::Remove) return;
    const Value value = update.kind == UpdateKind::Add
                            ? collection_of(Kind::Set, {{{}, boolean(true), update.value}})
                            : update.value;
    Region& region = layout_[update.slot].regions.at(key.signature);
    if (const auto cell = region.cells.find(key.numbers); cell != region.cells.end())
      return add_to(update.slot, cell->second, value, growth_);
    add_to(update.slot, *region.rest, value, growth_);
    for (auto& [numbers, shape] : region.cells) add_to(update.slot, shape, value, growth_);
  }

  Encoding& encoding_;
  State& first_;
  Layout layout_;
  Growth growth_;
};

class LayoutFinder {
 public:
  LayoutFinder(Encoding& encoding, State& first) : encoding_(encoding), first_(first) {
    try_layout({});
  }

  /// Widening overshoots, so the layout is then made anew from what its step writes. Only the last
  /// growth shows that it covers its own step.
  AnyRuns find() && {
    grow();
    for (int round = 0; round < kMostNarrowings && try_layout(grown({}, Growth::Exact)); ++round) {
    }
    grow();
    return std::move(*runs_);
  }

 private:
  Layout grown(Layout layout, Growth growth) {
    return LayoutGrower(encoding_, first_, std::move(layout), growth).grow(*runs_);
  }

  void grow() {
    while (try_layout(grown(runs_->state.layout(), Growth::Widening))) {
    }
  }

  /// False if it is the present one.
  bool try_layout(Layout layout) {
    if (runs_ && layout == runs_->state.layout()) return false;
    auto& state = encoding_.add_state<AnyState>(encoding_, std::move(layout), first_);
    runs_.emplace(AnyRuns{state, std::make_unique<Unrolling>(encoding_, state)});
    return true;
  }

  Encoding& encoding_;
  State& first_;
  std::optional<AnyRuns> runs_;
};

}  // namespace

AnyRuns runs_from_any_state(Encoding& encoding, State& first) {
  return LayoutFinder(encoding, first).find();
}

}  // namespace asmc::solver
