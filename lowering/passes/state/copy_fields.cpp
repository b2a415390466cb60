// Has local variables stand in for a few fields, so that the C++ compiler can keep them in its
// registers. A copy is read in its field's place, and takes its field's updates.
//
// A Seq that isolates only such fields writes nothing but the copies, and yields them at its end.
// It then needs no scope, and has nothing to undo:
//
//   seq isolating n (repeat commit (n := n + 1))
//   seq copying n (repeat commit (n := n + 1))
//
// The loop over steps writes both a field and its copy, which so lasts from step to step.

#include <algorithm>
#include <utility>
#include <vector>

#include "lowering/analysis/field_copies.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void copy_in_seq(Node& seq, const Program& program, const EffectAnalysis& effects) {
  std::vector<FunctionId> fields = plan_of<SeqPlan>(seq).isolated;
  if (fields.empty()) fields = effects.of(seq).writes.members();
  const auto can_copy = [&](FunctionId field) {
    return seq_can_copy(seq, field, program, effects);
  };
  if (fields.size() <= program.thresholds.most_copies_in_seq &&
      std::ranges::all_of(fields, can_copy)) {
    seq.plan = SeqPlan{.writes = SeqWrites::Copied, .isolated = std::move(fields)};
  }
}

}  // namespace

void copy_fields(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::Seq && !is_in_place_seq(node)) copy_in_seq(node, program, effects);
    });
  }
  const std::vector<FunctionId> fields = fields_that_step_can_copy(program, effects).members();
  if (fields.size() > program.thresholds.most_copies_in_step) return;
  for (const FunctionId field : fields) program.storage[field].is_copied_by_step = true;
}

}  // namespace asmc::loops
