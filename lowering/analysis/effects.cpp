#include "lowering/analysis/effects.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/calls.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/analysis/variants.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

// Whether the node's own work can fail, apart from its children and callees. Limits that a flag can
// raise are not counted.
bool may_fail_itself(const Node& node) {
  switch (node.kind) {
    case Kind::Operate:
      return may_fail(select_variant(node), node.children);
    case Kind::ShortCircuit:
      return std::ranges::any_of(node.children, [&](const Node& operand) {
        const bool takes_undef = node.operation != &op::kKleeneImplies;
        return !operand.shape.is_only(kinds::kBool | (takes_undef ? kinds::kUndef : 0));
      });
    case Kind::If:
      return !fits(node.children[0].shape, Form::Bool);
    case Kind::Fail:
    case Kind::Admit:
    case Kind::Fetch:
    case Kind::Fresh:
    case Kind::Commit:
    case Kind::Repeat:
      return true;
    default:
      return false;
  }
}

}  // namespace

void Effects::include(const Effects& other) {
  reads.insert_all(other.reads);
  writes.insert_all(other.writes);
  may_fail |= other.may_fail;
  is_impure |= other.is_impure;
  may_choose |= other.may_choose;
  asks_inputs |= other.asks_inputs;
  reads_mutable |= other.reads_mutable;
}

EffectAnalysis::EffectAnalysis(const Program& program)
    : program_(program),
      order_(order_graph(call_graph(program))),
      routines_(program.routines.size()) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const std::uint32_t index : order_.callees_first) {
      const RoutineId id{index};
      Effects found = of(program.routines[id].body);
      if (program.routines[id].is_lookup)
        found.may_fail = found.is_impure = found.may_choose = false;
      found.may_fail |= order_.on_cycle[index];
      changed |= order_.on_cycle[index] && found != routines_[id];
      routines_[id] = std::move(found);
    }
  }
}

Effects EffectAnalysis::of(const Node& node) const {
  Effects effects;
  std::vector<VariableId> bound;
  accumulate(node, effects, bound);
  return effects;
}

std::optional<Node> EffectAnalysis::unguarded(const Node& term) const {
  Node copy = term;
  bool is_plain = true;
  rewrite(copy, [&](Node& node) {
    if (node.kind == Kind::Variable) {
      node.shape = program_.variables[node.variable].shape;
    } else if (node.kind == Kind::Read) {
      const Storage& storage = program_.storage[node.function];
      is_plain = is_plain && !storage.may_miss_filled(node);
      node.shape = storage.contents_at(node);
    } else if (node.kind == Kind::Operate) {
      node.shape = result_shape(*node.operation, node.children);
    } else {
      is_plain = is_plain && node.kind == Kind::Constant;
    }
  });
  return is_plain ? std::optional(std::move(copy)) : std::nullopt;
}

bool EffectAnalysis::is_safe_anywhere(const Node& term) const {
  const auto copy = unguarded(term);
  return copy && form_of(copy->shape) == form_of(term.shape) && of(*copy).is_removable();
}

void EffectAnalysis::accumulate(const Node& node, Effects& effects,
                                std::vector<VariableId>& bound) const {
  // What is done to a variable that is bound inside cannot be seen outside.
  const auto is_outer = [&] { return !llvm::is_contained(bound, node.variable); };
  effects.may_fail = effects.may_fail || may_fail_itself(node);
  switch (node.kind) {
    case Kind::Variable:
      effects.reads_mutable |= !program_.is_fixed(node.variable) && is_outer();
      break;
    case Kind::Assign:
    case Kind::Gather:
    case Kind::Leave:
      effects.is_impure |= is_outer();
      break;
    case Kind::Commit:
      effects.is_impure |= node.variable.valid() && is_outer();
      break;
    case Kind::Operate:
      effects.is_impure |= node.operation->has(sema::kImpure);
      effects.may_choose |= node.operation->has(sema::kImpure) && !node.is(op::kCover) &&
                            !node.is(op::kRecursionDepth);
      break;
    case Kind::Fresh:
      effects.may_choose = effects.is_impure = true;
      break;
    case Kind::Profile:
      effects.is_impure = true;
      break;
    case Kind::Call:
      effects.include(routines_[node.routine]);
      break;
    case Kind::Fetch:
      effects.asks_inputs = true;
      effects.may_choose |= !program_.storage[node.function].first_values_of;
      break;
    case Kind::Remember:
      effects.is_impure |= program_.function(node.function).role != sema::Role::Cache;
      break;
    case Kind::Update:
      effects.writes.insert(node.function);
      break;
    case Kind::Read:
    case Kind::Members:
    case Kind::Entries:
      if (program_.function(node.function).role != sema::Role::Cache)
        effects.reads.insert(node.function);
      break;
    default:
      break;
  }
  // A Trial's updates are undone, but a partial one among them depends on what its location holds.
  const FunctionSet outer_writes =
      node.kind == Kind::Trial ? std::exchange(effects.writes, {}) : FunctionSet();
  for (const Node& child : node.children) {
    const bool in_scope = node.binds() && &child == &node.children.back();
    if (in_scope) bound.push_back(node.variable);
    accumulate(child, effects, bound);
    if (in_scope) bound.pop_back();
  }
  if (node.kind == Kind::Trial)
    effects.reads.insert_all(std::exchange(effects.writes, outer_writes));
}

}  // namespace asmc::loops
