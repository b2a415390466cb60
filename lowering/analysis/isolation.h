// Which writes a Seq around them, in their routine or in a caller, will turn back into updates.
#pragma once

#include <optional>

#include "lowering/analysis/effects.h"

namespace asmc::loops {

/// It goes by the plans of the Seqs, so it holds for as long as they do.
class IsolationAnalysis {
 public:
  IsolationAnalysis(const Program& program, const EffectAnalysis& effects);

  /// The functions that are isolated around some call of the routine.
  const FunctionSet& around(RoutineId routine) const { return callers_[routine]; }
  /// Those for a node's children; none if they are the same as for the node.
  std::optional<FunctionSet> within(const Node& node, const FunctionSet& around) const;

  /// Visits a node and then all below it, each with the functions that are isolated there.
  template <class NodeType, class Visit>
  void walk(NodeType& node, const FunctionSet& around, const Visit& visit) const {
    visit(node, around);
    const std::optional<FunctionSet> inner = within(node, around);
    for (auto& child : node.children) walk(child, inner ? *inner : around, visit);
  }

 private:
  const EffectAnalysis& effects_;
  IdVector<RoutineId, FunctionSet> callers_;
};

}  // namespace asmc::loops
