// Induction starts from *any* state. A layout says what that means: which locations the steps may
// write, and the shape of each one's values. All other locations are as in the first state.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "tools/solver/encoding/unrolling.h"
#include "tools/solver/values/shape.h"

namespace asmc::solver {

/// The locations of a function whose keys have one signature.
struct Region {
  Key example;
  /// By the keys' numbers. Each of these has unknowns of its own.
  std::map<Terms, Shape> cells;
  /// Set if any other may be written. They share unknown functions.
  std::optional<Shape> rest;

  bool operator==(const Region& other) const { return cells == other.cells && rest == other.rest; }
};

struct FunctionLayout {
  std::map<std::string, Region> regions;
  /// No shape describes its arguments or its values.
  bool is_lost = false;

  bool operator==(const FunctionLayout& other) const {
    return is_lost == other.is_lost && (is_lost || regions == other.regions);
  }
};

using Layout = std::map<Slot, FunctionLayout>;

/// A cell, or a region's rest with variables for the numbers.
struct Place {
  Slot slot;
  Key key;
  Terms variables;

  Location location() const { return {slot, key.arguments}; }
};

class AnyState final : public State {
 public:
  AnyState(Encoding& encoding, Layout layout, State& first)
      : encoding_(encoding), layout_(std::move(layout)), first_(first) {}

  const Layout& layout() const { return layout_; }
  State& first() const { return first_; }
  std::vector<Place> places() const;
  /// The constants that decide the cells. Another state of this layout has them in the same order.
  Terms cell_constants();
  /// The locations that have been read in a region's rest, at arguments without variables.
  const std::vector<Place>& places_read() const { return places_read_; }

  void add_candidates(Slot universe, Generators& candidates) override;

 private:
  Value compute(const Location& location) override;
  Value read_region(Slot slot, const Region& region, const Key& key);
  Value cell_value(Slot slot, const Region& region, const Terms& numbers);

  Encoding& encoding_;
  Layout layout_;
  State& first_;
  Vocabulary of_cells_;
  Vocabulary of_rests_;
  std::vector<Place> places_read_;
};

/// A state, and the runs from it. Its layout covers the first state, and all that the step from it
/// may write unless it meets a hazard.
struct AnyRuns {
  AnyState& state;
  std::unique_ptr<Unrolling> runs;
};

AnyRuns runs_from_any_state(Encoding& encoding, State& first);

}  // namespace asmc::solver
