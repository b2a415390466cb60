// Keeps a short list of words on the stack, if it is only counted and indexed, as the candidates of
// a choose over a small range are:
//
//   let s = collect list (count x below 8: if p then gather x) in ... size s ... item_at (s, i)

#include "lowering/analysis/collections.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void hold_below(Node& node, const Program& program) {
  for (Node& child : node.children) hold_below(child, program);
  if (node.kind != Kind::Let || node.children[0].kind != Kind::Collect) return;
  CollectPlan plan = plan_of<CollectPlan>(node.children[0]);
  if (plan.reusable) return;
  plan.room = room_on_stack(node, program);
  if (plan.room != 0) node.children[0].plan = plan;
}

}  // namespace

void hold_short_lists(Program& program) {
  for (Routine& routine : program.routines) hold_below(routine.body, program);
}

}  // namespace asmc::loops
