// Marks the collections that a step builds from nothing but the state that it starts from, such as
// the candidates of a choose. Verification evaluates a step many times from one state, once for
// each of its choices, and then builds them only once.

#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void mark(const Program& program, const EffectAnalysis& analysis, Node& node) {
  if (node.kind == Kind::Seq || node.kind == Kind::Trial || node.is_loop()) return;
  if (node.kind != Kind::Collect) {
    for (Node& child : node.children) mark(program, analysis, child);
    return;
  }
  const Effects effects = analysis.of(node);
  node.plan.reusable = !effects.is_impure && !effects.asks_inputs && !effects.reads_mutable &&
                       free_variables(node, program).empty();
}

}  // namespace

void mark_reusable_collections(Program& program) {
  mark(program, EffectAnalysis(program), program.routines[program.step].body);
}

}  // namespace asmc::loops
