#include "lowering/analysis/field_copies.h"

#include <algorithm>

namespace asmc::loops {
namespace {

/// One unboxed cell, which only updates change.
bool is_plain_field(const Program& program, FunctionId id) {
  const sema::Function& function = program.function(id);
  return function.parameters.empty() && function.role != sema::Role::Shared &&
         !program.storage[id].is_lazy && program.storage[id].encoding != Encoding::Boxed;
}

bool waits_in_register(const Node& node) {
  return node.kind == Kind::Update && plan_of<UpdatePlan>(node).route == Route::Register;
}

bool is_used_openly(const Node& node, FunctionId field, const EffectAnalysis& effects,
                    bool is_in_scope) {
  if (node.is_tolerant() && plan_of<CommitPlan>(node).uses_log) return false;
  if (node.kind == Kind::Call) {
    const Effects& callee = effects.of(node.routine);
    if (callee.reads.contains(field) || callee.writes.contains(field)) return false;
  }
  if (node.function == field && node.kind != Kind::Read &&
      (!waits_in_register(node) || is_in_scope)) {
    return false;
  }
  return std::ranges::all_of(node.children, [&](const Node& child) {
    return is_used_openly(child, field, effects, is_in_scope || node.opens_scope());
  });
}

struct Writes {
  FunctionSet open;
  FunctionSet others;
};

void find_writes(const Node& node, const EffectAnalysis& effects, bool may_be_undone,
                 Writes& writes) {
  if (node.kind == Kind::Call) writes.others.insert_all(effects.of(node.routine).writes);
  if (node.kind == Kind::Update)
    (waits_in_register(node) && !may_be_undone ? writes.open : writes.others).insert(node.function);
  may_be_undone |= node.opens_scope() && node.kind != Kind::Commit;
  for (const Node& child : node.children) find_writes(child, effects, may_be_undone, writes);
}

}  // namespace

bool seq_can_copy(const Node& seq, FunctionId field, const Program& program,
                  const EffectAnalysis& effects) {
  return is_plain_field(program, field) && !program.storage[field].is_followed &&
         is_used_openly(seq.children[0], field, effects, false);
}

FunctionSet fields_that_step_can_copy(const Program& program, const EffectAnalysis& effects) {
  Writes writes;
  find_writes(program.routines[program.step].body, effects, false, writes);
  FunctionSet fields;
  for (const FunctionId function : writes.open.members()) {
    if (is_plain_field(program, function) && !writes.others.contains(function))
      fields.insert(function);
  }
  return fields;
}

}  // namespace asmc::loops
