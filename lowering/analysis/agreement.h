// Whether updates of one function are sure to agree wherever they meet.
#pragma once

#include <optional>

#include "llvm/ADT/ArrayRef.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// What an update assigns, as a term in the state and the location's arguments alone. Updates of
/// one Commit that have the same such term cannot clash:
///
///   forall h in fanout(g) do due(h) := now + 1
///   flips(g) := flips(g) + 1
///
/// `path` leads from the Commit's rule down to the Update. None if the value depends on more.
std::optional<Node> value_by_location(llvm::ArrayRef<const Node*> path, const Program& program);

}  // namespace asmc::loops
