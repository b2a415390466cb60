// What each use of a reading demands of a state's time, and what follows from them all.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "lowering/timing/estimate.h"
#include "lowering/timing/timing.h"

namespace asmc::loops::timing {

/// The cells that hold readings, with their units.
using Stamps = std::map<CellId, std::int64_t>;

class Demands {
 public:
  /// Gives the row of a cell, but for its unit and cutoff.
  using Describe = std::function<Stamp(CellId)>;

  Demands(const sema::Model& model, Describe describe)
      : model_(&model), describe_(std::move(describe)) {}

  /// For messages: the term at hand, and the location that its value is on the way to.
  struct Context {
    Span span;
    CellId target;
  };
  Context context;

  void note_clock(std::int64_t unit);
  /// The model tells the time's remainder by so many nanoseconds.
  void note_unit(std::int64_t unit) { units_.insert(unit); }
  /// The form plus the offset is compared with 0.
  void compare(const Form& form, Bounds offset);
  /// The exact value matters.
  void expose(const Form& form);
  /// The same for all its forms. Gives the shape of its values.
  Shape expose(const Estimate& estimate);
  void store(const Reading& stamp, const Reading& source, Bounds offset);
  /// A stamp also holds plain numbers. `can_move` if a search can find and rewrite them.
  void store_plain(const Reading& stamp, const Shape& values, bool can_move);
  /// Nothing is known of how the model uses time.
  void give_up(const std::string& reason) { note(breach_, reason); }

  const Stamps& stamps() const { return stamps_; }
  /// All but the clocks.
  Timing conclude() const;

 private:
  std::string name_of(CellId cell) const;
  void note(std::optional<Obstacle>& first, const std::string& reason) const;
  void demand_age(const Reading& stamp, double age);
  void demand_horizon(const Reading& reading, double count);
  void keep_whole(const Reading& reading, const char* reason);
  std::optional<std::int64_t> cutoff_of(CellId stamp) const;

  const sema::Model* model_;
  Describe describe_;
  Stamps stamps_;
  std::int64_t tick_ = 0;
  std::set<std::int64_t> units_;
  std::map<CellId, double> cutoffs_;
  /// The greatest distance between a stamp and the reading that it is set from.
  double most_offset_ = 0;
  /// The greatest gap between two stamps that matters, if any does.
  double most_gap_ = 0;
  std::optional<Obstacle> gap_;
  bool is_relative_ = true;
  double horizon_ = 0;
  std::optional<Obstacle> endless_horizon_;
  /// The stamps of which every age matters.
  std::set<CellId> whole_;
  std::optional<Obstacle> first_whole_;
  /// Moving all readings together changes a run.
  std::optional<Obstacle> breach_;
};

}  // namespace asmc::loops::timing
