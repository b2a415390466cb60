// Drops the test for an undo record where an earlier write of the same scope has surely made one:
//
//   commit (i := 0); repeat commit (i := i + 1)
//   commit (i := 0); repeat commit (i := i + 1, recorded)
//
// Only functions without arguments are followed, and only within a routine.

#include <algorithm>

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool is_held_field(const Node& node) {
  return node.kind == Kind::Update && plan_of<UpdatePlan>(node).route == Route::Register &&
         node.arguments().empty();
}

bool may_leave(const Node& node) {
  return node.kind == Kind::Leave ||
         (node.kind == Kind::Commit && plan_of<CommitPlan>(node).tolerant) ||
         std::ranges::any_of(node.children, may_leave);
}

void mark_updates(Node& rule, const FunctionSet& recorded) {
  if (is_held_field(rule) && recorded.contains(rule.function))
    revise<UpdatePlan>(rule).record = Record::Made;
  for (Node& child : rule.children) {
    if (child.kind != Kind::Commit) mark_updates(child, recorded);
  }
}

void add_sure_updates(const Node& rule, FunctionSet& recorded) {
  if (is_held_field(rule)) recorded.insert(rule.function);
  if (rule.kind != Kind::Par && rule.kind != Kind::Let) return;
  for (const Node& child : rule.children) add_sure_updates(child, recorded);
}

/// Adds the functions that have a record whenever the node has run.
void follow(Node& node, FunctionSet& recorded) {
  const bool runs_all = node.kind == Kind::Par || node.kind == Kind::Let ||
                        (node.kind == Kind::Seq && !node.opens_scope() && !may_leave(node));
  for (Node& child : node.children) {
    if (runs_all) {
      follow(child, recorded);
    } else {
      FunctionSet inner = node.opens_scope() ? FunctionSet() : recorded;
      follow(child, inner);
    }
  }
  if (node.kind != Kind::Commit || node.opens_scope() ||
      plan_of<CommitPlan>(node).undo != Undo::First)
    return;
  mark_updates(node.children[0], recorded);
  if (!may_leave(node)) add_sure_updates(node.children[0], recorded);
}

}  // namespace

void skip_repeated_records(Program& program) {
  for (Routine& routine : program.routines) {
    FunctionSet recorded;
    follow(routine.body, recorded);
  }
}

}  // namespace asmc::loops
