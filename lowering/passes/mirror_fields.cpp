// Chooses the functions of which the loop over steps keeps a copy in a local variable. It reads the
// copy and writes both, so the C++ compiler can hold them in registers, within a step and across
// steps. They have no arguments, and change only by the step's own registers.

#include <vector>

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

struct Writes {
  FunctionSet held;
  FunctionSet otherwise;
};

void find_writes(const Node& node, const EffectAnalysis& effects, bool may_be_undone,
                 Writes& writes) {
  if (node.kind == Kind::Call) writes.otherwise.insert_all(effects.of(node.routine).writes);
  if (node.kind == Kind::Update) {
    const bool is_held = plan_of<UpdatePlan>(node).route == Route::Register && !may_be_undone;
    (is_held ? writes.held : writes.otherwise).insert(node.function);
  }
  may_be_undone |= node.kind == Kind::Trial || (node.kind == Kind::Seq && !is_in_place_seq(node));
  for (const Node& child : node.children) find_writes(child, effects, may_be_undone, writes);
}

}  // namespace

void mirror_fields(Program& program) {
  Writes writes;
  find_writes(program.routines[program.step].body, EffectAnalysis(program), false, writes);
  std::vector<FunctionId> fields;
  for (const FunctionId function : writes.held.members()) {
    if (program.is_plain_field(function) && !writes.otherwise.contains(function)) {
      fields.push_back(function);
    }
  }
  if (fields.size() > program.thresholds.most_mirrored_fields) return;
  for (const FunctionId function : fields) program.storage[function].is_mirrored = true;
}

}  // namespace asmc::loops
