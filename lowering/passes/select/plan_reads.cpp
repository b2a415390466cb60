// Drops the test for the dense part from the reads whose arguments are sure to lie in it, and uses
// a location's value without counting a reference where the location outlasts the use:
//
//   let s = seen in if contains (s, x) then change seen by removing x
//   let s = borrowed seen in ...
//
// The location then still has its collection to itself, and changes it without a copy.

#include "lowering/analysis/loans.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

void plan_below(const Program& program, const EffectAnalysis& effects, Node& node,
                bool is_borrowed) {
  if (node.kind == Kind::Read) {
    node.plan = ReadPlan{.inside = program.storage[node.function].has_inside(node.children),
                         .borrowed = is_borrowed};
  }
  for (Node& child : node.children) {
    const bool borrows =
        lending_read(child) != nullptr &&
        (node.kind == Kind::OrElse ? is_borrowed : may_borrow(node, child, program, effects));
    if (borrows && node.kind == Kind::Let) node.plan = LetPlan{.borrowed = true};
    plan_below(program, effects, child, borrows);
  }
}

}  // namespace

void plan_reads(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) plan_below(program, effects, routine.body, false);
}

}  // namespace asmc::loops
