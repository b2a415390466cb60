// A model's rules as data, for a search that takes whole sets of states at once.
#pragma once

#include <asmc/model_info.h>
#include <asmc/outline_kind.h>

#include <cstdint>

namespace asmc::rt {

using shared::OutlineKind;

struct OutlineNode {
  OutlineKind kind;
  std::uint32_t operand;
  /// Its children stand side by side in the table.
  std::uint32_t first_child;
  std::uint32_t children;
};

/// A way into the table.
struct OutlineRoot {
  std::uint32_t key;
  /// A Routine.
  std::uint32_t node;
};

namespace verify::symbolic {
struct Task;
/// Only a model that names it links the library of decision diagrams.
void search(Task& task);
}  // namespace verify::symbolic

struct OutlineInfo {
  View<OutlineNode> nodes;
  /// The Routine of the main rule, or of an agent's move.
  std::uint32_t step;
  /// Of invariants and properties, by their entries.
  View<OutlineRoot> terms;
  /// By the function whose updates they check.
  View<OutlineRoot> checks;
  /// By code, one for each arity.
  View<OutlineRoot> rules;
  /// Gives a list.
  Entry constants;
  void (*search)(verify::symbolic::Task& task);
};

}  // namespace asmc::rt
