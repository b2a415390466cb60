// When the logged updates of one location disagree.
#pragma once

#include <asmc/update_log.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace asmc::rt {

/// Updates of one location, in the order in which they were logged.
using UpdateGroup = std::span<const Update* const>;

/// Some updates of a log, which can be visited location by location.
class UpdateGroups {
 public:
  template <class Predicate>
  UpdateGroups(View<Update> updates, Predicate wanted) {
    for (const Update& update : updates) {
      if (wanted(update)) updates_.push_back(&update);
    }
    split();
  }

  /// In the order of their first updates.
  const std::vector<UpdateGroup>& groups() const { return groups_; }
  bool has_disagreement() const;

 private:
  void split();

  std::vector<const Update*> updates_;
  std::vector<UpdateGroup> groups_;
};

/// The first update that disagrees with an earlier one, and the latest such earlier one.
using Disagreement = std::pair<const Update*, const Update*>;
std::optional<Disagreement> find_disagreement(UpdateGroup group);

/// The calls that were not inlined, innermost first.
std::vector<Site> calls_of(const Update& update, const CallPaths& paths);

}  // namespace asmc::rt
