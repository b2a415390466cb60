// Picks between two integers without a branch where the order of two locations decides, since a
// processor can seldom predict that:
//
//   seq (x := a) (x := if f(i) < f(j) then b else x)
//   seq (x := a) (x := int_select (f(i) < f(j), b, x))
//
// The field must have just been assigned. One that keeps its value from round to round, as the best
// so far does, seldom changes, and without the branch each round would wait for the one before.

#include <algorithm>

#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool commits_a_field(const Node& node) {
  return node.kind == Kind::Commit && node.children[0].kind == Kind::Update &&
         node.children[0].update == UpdateKind::Assign && node.children[0].arguments().empty();
}

bool reads_a_table(const Node& term) {
  const Node& read = term.kind == Kind::OrElse ? term.children[0] : term;
  return read.kind == Kind::Read && !read.children.empty();
}

bool orders_locations(const Node& guard) {
  return guard.kind == Kind::Operate && as_comparison(*guard.operation) &&
         std::ranges::all_of(guard.children, reads_a_table);
}

bool is_integer_at_hand(const Node& term) {
  return form_of(term.shape) == Form::Int && term.children.empty() &&
         (term.kind == Kind::Constant || term.kind == Kind::Variable || term.kind == Kind::Read);
}

void remove_from(Node& value) {
  if (value.kind == Kind::Let) remove_from(value.children[1]);
  if (value.kind != Kind::If) return;
  remove_from(value.children[1]);
  remove_from(value.children[2]);
  if (orders_locations(value.children[0]) && is_integer_at_hand(value.children[1]) &&
      is_integer_at_hand(value.children[2])) {
    value.kind = Kind::Operate;
    value.operation = &op::kIntSelect;
  }
}

void remove_from_sequence(Node& node) {
  for (std::size_t index = 1; node.kind == Kind::Par && index < node.children.size(); ++index) {
    const Node& earlier = node.children[index - 1];
    Node& commit = node.children[index];
    if (commits_a_field(earlier) && commits_a_field(commit) &&
        earlier.children[0].function == commit.children[0].function) {
      remove_from(commit.children[0].children[0]);
    }
  }
}

}  // namespace

void remove_branches(Program& program) {
  for (Routine& routine : program.routines) walk(routine.body, remove_from_sequence);
}

}  // namespace asmc::loops
