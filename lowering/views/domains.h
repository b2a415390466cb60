// The ranges of a query that a view can be about.
#pragma once

#include <cstdint>
#include <optional>

#include "lowering/views/terms.h"

namespace asmc::views {

/// Its members are distinct and ascend, and it costs next to nothing to evaluate.
struct Domain {
  /// The size of a range of integers, or else what should be a set.
  Node term;
  /// Set for a range.
  std::optional<std::int64_t> first;
  /// If it never changes, and the text tells.
  std::optional<std::int64_t> size;
};

std::optional<Domain> domain_of(const Node& range, const Terms& terms);

}  // namespace asmc::views
