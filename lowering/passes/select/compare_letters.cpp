// Makes no string of one letter that is only compared:
//
//   let c = string_slice (s, i, j) in equal (c, "a") ... equal (c, t)
//   let c = slice_as_letter (s, i, j) in equal (c, 'a') ... equal (c, as_letter (t))

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

constexpr Kinds kChar = sema::kind_mask(ValueKind::Char);

bool is_slice(const Node& node) {
  return node.is(op::asmetal::kStringSlice) || node.is(op::coreasm::kCutString);
}

// A character of the model's own would be taken for the string.
bool can_compare_letters(const Node& node) {
  return node.is(op::kEqual) && std::ranges::none_of(node.children, [](const Node& operand) {
           return operand.shape.may_be(kChar);
         });
}

std::set<VariableId> find_compared_slices(const Node& body, const Program& program) {
  std::set<VariableId> found;
  walk(body, [&](const Node& node) {
    if (node.kind == Kind::Let && program.is_fixed(node.variable) && is_slice(node.children[0]))
      found.insert(node.variable);
    if (found.empty() || can_compare_letters(node)) return;
    for (const Node& child : node.children) {
      if (child.kind == Kind::Variable) found.erase(child.variable);
    }
  });
  return found;
}

void give_letter(Node& term) {
  constexpr unsigned char kEndOfAscii = 0x80;
  if (const auto* text = std::get_if<std::string>(&term.constant);
      term.kind == Kind::Constant && text != nullptr) {
    if (text->size() != 1 || static_cast<unsigned char>(text->front()) >= kEndOfAscii) return;
    term.constant = static_cast<char32_t>(text->front());
    term.shape = Shape::of(term.constant);
    return;
  }
  if (!term.shape.may_be(sema::kind_mask(ValueKind::String))) return;
  const Shape shape = join(term.shape, Shape::of_kinds(kChar));
  if (is_slice(term)) {
    term.operation = term.is(op::coreasm::kCutString) ? &op::kCutAsLetter : &op::kSliceAsLetter;
  } else {
    term = Build{term.site}.apply(op::kAsLetter, std::move(term));
  }
  term.shape = shape;
}

void rewrite_routine(Routine& routine, Program& program) {
  const std::set<VariableId> compared = find_compared_slices(routine.body, program);
  const auto is_compared = [&](const Node& term) {
    return term.kind == Kind::Variable && compared.contains(term.variable);
  };
  const auto may_be_letter = [&](const Node& term) { return is_compared(term) || is_slice(term); };
  walk(routine.body, [&](Node& node) {
    if (node.kind == Kind::Let && compared.contains(node.variable)) {
      give_letter(node.children[0]);
      program.variables[node.variable].shape = node.children[0].shape;
    }
    if (!can_compare_letters(node) || std::ranges::none_of(node.children, may_be_letter)) return;
    for (Node& operand : node.children) {
      if (is_compared(operand)) {
        operand.shape = program.variables[operand.variable].shape;
      } else {
        give_letter(operand);
      }
    }
  });
}

}  // namespace

void compare_letters(Program& program) {
  for (Routine& routine : program.routines) rewrite_routine(routine, program);
}

}  // namespace asmc::loops
