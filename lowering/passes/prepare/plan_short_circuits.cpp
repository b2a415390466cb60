// Rewrites nothing, but notes which right operands may ask for an input. Where inputs are given by
// position these are always evaluated, so that no optimisation shifts a position.

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// Gives whether the node may ask for an input.
bool plan_connectives(const EffectAnalysis& effects, Node& node) {
  bool asks =
      node.kind == Kind::Fetch || (node.kind == Kind::Call && effects.of(node.routine).asks_inputs);
  bool last_asks = false;
  for (Node& child : node.children) asks |= last_asks = plan_connectives(effects, child);
  if (node.kind == Kind::ShortCircuit) node.plan = ShortCircuitPlan{.asks_inputs = last_asks};
  return asks;
}

}  // namespace

void plan_short_circuits(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) plan_connectives(effects, routine.body);
}

}  // namespace asmc::loops
