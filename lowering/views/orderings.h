// Recognises comparisons that say, in whatever words, that the member comes before a bound in a
// lexicographic order. It tries every way in which their operands can compare.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "llvm/ADT/ArrayRef.h"
#include "lowering/views/conditions.h"

namespace asmc::views {

struct OrderPart {
  Node of_member;
  Node probe;
  NumberSort sort;
  bool is_descending;
};

/// What the comparisons give if the member and the bound are alike in all parts.
enum class Tie : std::uint8_t { False, True, Unknown };

struct Ordering {
  std::vector<OrderPart> parts;
  Tie tie = Tie::Unknown;
};

/// Whether it is made only of comparisons.
bool only_compares(const Condition& condition);
/// Of the conjunction of such conditions.
std::optional<Ordering> ordering_of(llvm::ArrayRef<const Condition*> conjuncts, VariableId member);

}  // namespace asmc::views
