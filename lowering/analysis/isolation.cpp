#include "lowering/analysis/isolation.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::loops {

IsolationAnalysis::IsolationAnalysis(const Program& program, const EffectAnalysis& effects)
    : effects_(effects), callers_(program.routines.size()) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const std::uint32_t index : llvm::reverse(effects.order().callees_first)) {
      const RoutineId id{index};
      walk(program.routines[id].body, FunctionSet(callers_[id]),
           [&](const Node& node, const FunctionSet& isolated) {
             if (node.kind != Kind::Call) return;
             const bool grew = callers_[node.routine].insert_all(isolated);
             changed |= grew && effects.order().on_cycle[node.routine.index];
           });
    }
  }
}

std::optional<FunctionSet> IsolationAnalysis::within(const Node& node,
                                                     const FunctionSet& around) const {
  // Its writes are gone before any Seq around it ends.
  if (node.kind == Kind::Trial) return FunctionSet();
  if (node.kind != Kind::Seq || is_in_place_seq(node)) return std::nullopt;
  FunctionSet isolated = around;
  const std::vector<FunctionId>& some = plan_of<SeqPlan>(node).isolated;
  for (const FunctionId function : some) isolated.insert(function);
  if (some.empty()) isolated.insert_all(effects_.of(node).writes);
  return isolated;
}

}  // namespace asmc::loops
