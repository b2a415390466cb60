// What is known of a view apart from its code. The runtime's views.h says how one works.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/id.h"
#include "frontend/source.h"
#include "sema/ir/node.h"
#include "support/enumerations.h"

namespace asmc::loops {

using ViewId = Id<struct ViewTag>;
using shared::Dependence;

/// A function that a view's rows read.
struct ViewSource {
  sema::FunctionId function;
  Dependence dependence = Dependence::Whole;
  /// The position of the member among the arguments.
  std::uint32_t argument = 0;

  auto operator<=>(const ViewSource&) const = default;
};

/// Another view that a view's rows look up.
struct ViewNeed {
  ViewId view;
  /// `AtMember` if the key is the member, and else `AsNoted`.
  Dependence dependence = Dependence::AsNoted;

  bool operator==(const ViewNeed&) const = default;
};

struct View {
  std::string name;
  std::vector<ViewSource> sources;
  std::vector<ViewNeed> needs;
  /// The first member, if the domain is a range.
  std::optional<std::int64_t> first;
  std::uint32_t keys = 0;
  /// For each number that orders the rows.
  std::vector<bool> is_descending;
  /// How many terms of a row are added up.
  std::uint32_t columns = 0;
};

/// How a query over a large domain is answered.
struct QueryNote {
  /// Invalid for a scan.
  ViewId view;
  /// What the view is asked for, or why there is none.
  std::string text;
};

struct Views {
  IdVector<ViewId, View> all;
  std::map<Span, QueryNote> notes;
};

}  // namespace asmc::loops
