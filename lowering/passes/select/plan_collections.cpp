// Marks the collections that are gathered in order, and so need no sorting; and those that a step
// builds from nothing but the state that it starts from, such as the candidates of a choose.
// Verification evaluates a step many times from one state, once for each of its choices, and then
// builds them only once.

#include "lowering/analysis/collections.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void plan_below(const Program& program, const EffectAnalysis& effects, Node& node, bool may_reuse) {
  if (node.kind == Kind::Collect) {
    node.plan = CollectPlan{.ordered = gathers_in_order(node),
                            .reusable = may_reuse && depends_only_on_state(node, program, effects)};
  }
  may_reuse = may_reuse && node.kind != Kind::Collect && keeps_starting_state(node);
  for (Node& child : node.children) plan_below(program, effects, child, may_reuse);
}

}  // namespace

void plan_collections(Program& program) {
  const EffectAnalysis effects(program);
  for (const RoutineId id : program.routines.ids())
    plan_below(program, effects, program.routines[id].body, id == program.step);
}

}  // namespace asmc::loops
