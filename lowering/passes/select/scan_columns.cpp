// Lets a loop that filters a set by the value of a function find its candidates in that function's
// array, which is far quicker to search than the guard is to evaluate for every member:
//
//   for_each x in s: if f(x) = k and ... then p
//   for_each x in candidates[f] (s, k): if f(x) = k and ... then p
//
// The guard must be free of effects and failures, since it is skipped for the members left out.
// Only k may fail: then all members are candidates, and the guard fails where it would have.

#include <algorithm>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

struct Column {
  FunctionId function;
  Node* wanted;
};

void find_columns(const Program& program, Node& guard, VariableId member,
                  std::vector<Column>& columns) {
  if (guard.is(op::kIsTrue) || guard.operation == &op::kAnd || guard.operation == &op::kStrictAnd ||
      guard.operation == &op::kKleeneAnd) {
    for (Node& conjunct : guard.children) find_columns(program, conjunct, member, columns);
  }
  if (!guard.is(op::kEqual)) return;
  for (std::size_t side = 0; side < 2; ++side) {
    const Node& read = guard.children[side];
    Node& wanted = guard.children[1 - side];
    const bool reads_member = read.kind == Kind::Read && read.children.size() == 1 &&
                              read.children[0].kind == Kind::Variable &&
                              read.children[0].variable == member;
    if (reads_member && !mentions(wanted, member) && !program.storage[read.function].axes.empty() &&
        program.storage[read.function].encoding <= Encoding::Word) {
      columns.push_back({read.function, &wanted});
    }
  }
}

// The more values a function has, the fewer members are likely to share one.
double variety(const Shape& values) {
  return values.bounds.high - values.bounds.low +
         static_cast<double>(values.elements.high - values.elements.low);
}

// Whether the guard is safe to skip, once the wanted value has been evaluated without a failure.
bool is_safe_apart_from(const Node& guard, Node& wanted, const EffectAnalysis& effects) {
  Node term = std::exchange(wanted, {.kind = Kind::Constant, .shape = wanted.shape});
  const bool is_safe = effects.of(guard).is_removable();
  wanted = std::move(term);
  return is_safe;
}

void scan_column(const Program& program, const EffectAnalysis& effects, Node& loop) {
  Node& source = loop.children[0];
  Node& body = loop.children[1];
  if (!source.shape.is_only(sema::kind_mask(ValueKind::Set)) || body.kind != Kind::If ||
      !body.children[2].is_skip())
    return;
  Node& guard = body.children[0];
  // A loop that may end early, or that changes what its guard reads, must look as it goes.
  bool runs_to_its_end = true;
  walk(body, [&](const Node& node) {
    runs_to_its_end = runs_to_its_end && node.kind != Kind::Leave && node.kind != Kind::Commit;
  });
  std::vector<Column> columns;
  find_columns(program, guard, loop.variable, columns);
  if (!runs_to_its_end || !fits(guard.shape, Form::Bool) || columns.empty()) return;
  const Column best = std::ranges::max(columns, {}, [&](const Column& column) {
    return variety(program.storage[column.function].values);
  });
  std::optional<Node> wanted = effects.unguarded(*best.wanted);
  if (!wanted || !is_safe_apart_from(guard, *best.wanted, effects)) return;
  const Effects of_wanted = effects.of(*wanted);
  if (of_wanted.is_impure || of_wanted.reads_mutable) return;
  const Build build{loop.site};
  const Shape shape = source.shape;
  source = build.apply(
      op::kCandidates, std::move(source),
      of_wanted.may_fail ? build.apply(op::kAttempt, std::move(*wanted)) : std::move(*wanted));
  source.function = best.function;
  source.shape = shape;
}

}  // namespace

void scan_columns(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (node.kind == Kind::ForEach) scan_column(program, effects, node);
    });
  }
}

}  // namespace asmc::loops
