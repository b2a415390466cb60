// Uses a value without counting another reference to it, where something else is known to hold it:
//
//   field (e, variant, 2), for a fixed variable e     ->  flat_item (e, 2)
//   item_at (["a", "b"], i), where i is 0..1          ->  flat_item (["a", "b"], i)
//   s := append (s, x), for a mutable variable s      ->  s := append (spent s, x)
//
// The last lets the collection be changed in place, which a table of local values relies on. So
// this runs at every level. A field of any other term becomes an ordinary item.

#include <algorithm>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

bool is_counted_variable(const Node& term, const Program& program) {
  return term.kind == Kind::Variable &&
         form_of(program.variables[term.variable].shape) == Form::Value;
}

bool indexes_literal(const Node& node) {
  if (!node.is(op::kItemAt)) return false;
  const Node& list = node.children[0];
  const Shape& index = node.children[1].shape;
  return list.is(op::kMakeList) && is_literal(list) && fits(index, Form::Int) &&
         !index.is_empty() &&
         index.bounds.within({0, static_cast<double>(list.children.size()) - 1});
}

void choose_field_access(Node& field, const Program& program) {
  const Node& data = field.children[0];
  const bool is_held = is_counted_variable(data, program) && program.is_fixed(data.variable);
  field.operation = is_held ? &op::kFlatItem : &op::kItemAt;
  field.children.erase(field.children.begin() + 1);
}

// Of `variable := value`. Nothing may look at the variable between that operand and the assignment.
void spend_old_value(Node& value, VariableId variable, const Program& program) {
  if (value.kind == Kind::If || value.kind == Kind::Let) {
    if (value.kind == Kind::If) spend_old_value(value.children[1], variable, program);
    return spend_old_value(value.children.back(), variable, program);
  }
  if (value.kind != Kind::Operate) return;
  const auto uses = [&](const Node& operand) { return mentions(operand, variable); };
  // A table is the last operand, so the others may read it.
  const bool is_table = value.is(op::kLocalPut);
  if (!is_table && std::ranges::count_if(value.children, uses) != 1) return;
  Node& operand = is_table ? value.children.back() : *std::ranges::find_if(value.children, uses);
  const auto index = static_cast<std::size_t>(&operand - value.children.data());
  if (!is_counted_variable(operand, program) || operand.variable != variable ||
      (!is_table && value.operation->operand(index) != sema::Operand::Items)) {
    return;
  }
  const Shape shape = operand.shape;
  operand = Build{operand.site}.apply(op::kSpent, std::move(operand));
  operand.shape = shape;
}

}  // namespace

void spare_references(Program& program) {
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (node.is(op::kField)) choose_field_access(node, program);
      if (indexes_literal(node)) node.operation = &op::kFlatItem;
      if (node.kind == Kind::Assign &&
          program.variables[node.variable].mutability == Mutability::Mutable) {
        spend_old_value(node.children[0], node.variable, program);
      }
    });
  }
}

}  // namespace asmc::loops
