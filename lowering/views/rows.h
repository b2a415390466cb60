// The rule that works out a member's row, and what that row depends on.
#pragma once

#include <cstddef>
#include <optional>

#include "lowering/views/catalog.h"

namespace asmc::views {

/// A view of what is selected, whose row does not yet note what it reads.
Draft draft_of(const Selection& selection, const std::optional<Node>& summand,
               const Catalog& catalog);
/// The same as a tally: it keeps every member, and what is selected is told by a column, which has
/// the summand, or 1. It has none if that would be 1 for all. The order must be empty.
Draft tally_of(const Selection& selection, const std::optional<Node>& summand,
               const Catalog& catalog);

/// Adds to a draft's sources, and has its row note the reads that do not follow from the member.
class Dependencies {
 public:
  Dependencies(Draft& draft, Terms& terms, const Catalog& catalog);

  /// Puts the node's own work in the open, so that all its reads can be seen. Whether it has
  /// changed.
  bool open(Node& node);
  /// For a node whose children have been seen to.
  void note(Node& node);
  /// The rule by which a row notes its lookup of another view.
  Node note_group(const Build& build, ViewId other, std::vector<Node> keys);
  VariableId member() const { return draft_.member; }
  /// Gives why the row's reads cannot all be followed, or null.
  const char* finish();

 private:
  void note_read(Node& read);

  Draft& draft_;
  Terms& terms_;
  const Catalog& catalog_;
  /// How many more nodes may be unfolded.
  std::size_t fuel_;
  const char* obstacle_ = nullptr;
};

/// Tries each hurdle in turn. `unknown` is for a check that is false, and `unwanted` for a test.
Node behind_hurdles(const Build& build, const std::vector<Hurdle>& hurdles, Node wanted,
                    const Node& unwanted, const Node& unknown);

}  // namespace asmc::views
