// Divides a model's functions into cells, which the analysis tells apart.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "lowering/timing/estimate.h"
#include "lowering/timing/timing.h"

namespace asmc::loops::timing {

/// Timers have units and durations of their own. So a function of one argument has a cell for each
/// location, as long as every access names a few. Any other function is one cell.
class Cells {
 public:
  explicit Cells(const sema::Model& model) : model_(model) {}

  /// The values of a shape, if they are a few, and all have names.
  std::optional<std::vector<Constant>> list(const Shape& shape) const;
  /// Those that an access may mean. It may merge the function's cells.
  std::vector<CellId> at(sema::FunctionId function, const std::vector<Shape>& arguments);
  const Stamp& operator[](CellId cell) const { return cells_[cell]; }
  /// Whether any have been merged since the last call, which outdates what is known of them.
  bool take_merger() { return std::exchange(has_merged_, false); }

 private:
  CellId intern(const Stamp& cell);

  const sema::Model& model_;
  IdVector<CellId, Stamp> cells_;
  std::map<sema::FunctionId, std::vector<CellId>> by_function_;
  std::set<sema::FunctionId> merged_;
  bool has_merged_ = false;
};

}  // namespace asmc::loops::timing
