// The views of a model, each once, and the routines that bring them up to date.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "lowering/ir/view.h"
#include "lowering/views/selections.h"

namespace asmc::views {

using loops::ViewId;

/// A view as it is being written.
struct Draft {
  VariableId member;
  Domain domain;
  loops::View view;
  /// The rule that works out the member's row.
  Node row;
  /// Its row only keeps its keys and columns, so it can take more columns.
  bool is_tally = false;
};

/// A view, and the column that has the draft's term.
struct Entry {
  ViewId view;
  std::uint32_t column = 0;
};

class Catalog {
 public:
  explicit Catalog(Model& model) : model_(model), self_(model.add_variable("view")) {}

  /// Stands in a draft's row for the view that it will be.
  Node self() const { return Build{}.variable(self_); }
  /// It gives an earlier view instead, if that has the same rows, or is a tally by the same keys.
  Entry add(Draft draft);
  const loops::View& operator[](ViewId view) const { return views_[view]; }

  /// Whether the view can be looked up, once it has been brought up to date. `most_saved` limits
  /// the number of members that a lookup saves scanning.
  Node readiness(const Build& build, ViewId view, Node most_saved) const;
  /// The same for a view that serves another, and so saves more than its own domain.
  Node readiness_to_serve(const Build& build, ViewId view) const;

  /// Adds their routines to the model.
  IdVector<ViewId, loops::View> finish();

 private:
  Node readiness(const Build& build, ViewId view, std::int64_t least_saved, Node most_saved) const;
  Entry add_to_tally(ViewId tally, Draft draft);
  Routine refresh_routine(ViewId view);

  Model& model_;
  VariableId self_;
  IdVector<ViewId, loops::View> views_;
  IdVector<ViewId, Draft> drafts_;
  /// By what they follow first.
  std::multimap<FunctionId, ViewId> by_source_;
};

Node number_of(const Build& build, ViewId view);
/// More than any domain has.
inline constexpr std::int64_t kUnlimited = std::int64_t{1} << 32;

}  // namespace asmc::views
