// What operators take and give.
#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

using Operator = ast::BinaryOperator;

std::string operand_of(auto op) {
  return absl::StrCat("an operand of '", std::string(ast::spelling(op)), "'");
}

Inferred infer_uniform(Checker& checker, const ast::BinaryTerm& term, Kind operands, Kind result) {
  for (const ast::Term* operand : {term.left, term.right}) {
    expect(checker, *operand, operands, operand_of(term.op));
  }
  return checker.basic(result);
}

/// What an operand of `+` is added as. Any where that is not known; null where it must be joined
/// to a string.
TypeRef summand(TypeTable& table, TypeRef type) {
  switch (type->kind) {
    case Kind::Interval:
      return table.basic(Kind::Number);
    case Kind::Data:
      return table.basic(Kind::List);
    case Kind::Universe:
    case Kind::Parameter:
    case Kind::Tree:
      return table.any();
    case Kind::Any:
    case Kind::Never:
    case Kind::Number:
    case Kind::String:
    case Kind::List:
    case Kind::Bag:
      return type;
    default:
      return nullptr;
  }
}

/// Null if the two cannot be added.
TypeRef sum_of(TypeTable& table, TypeRef left_type, TypeRef right_type) {
  const TypeRef left = summand(table, left_type);
  const TypeRef right = summand(table, right_type);
  const auto either_is = [&](Kind kind) {
    return (left != nullptr && left->is(kind)) || (right != nullptr && right->is(kind));
  };
  if (either_is(Kind::String)) return table.basic(Kind::String);
  if (either_is(Kind::Any)) return table.any();
  if (left == nullptr || right == nullptr) return either_is(Kind::Never) ? table.never() : nullptr;
  return left->kind == right->kind || either_is(Kind::Never) ? table.join(left, right) : nullptr;
}

void warn_of_operands(Checker& checker, const ast::BinaryTerm& term) {
  checker.diagnostics().report(term.operator_span, diag::coreasm::kOperandTypes,
                               ast::spelling(term.op), spelling(checker.known(*term.left).stated),
                               spelling(checker.known(*term.right).stated));
}

Inferred infer_sum(Checker& checker, const ast::BinaryTerm& term, const Inferred& left,
                   const Inferred& right) {
  Inferred sum =
      derive([&](TypeRef a, TypeRef b) { return sum_of(checker.table, a, b); }, left, right);
  if (sum.stated == nullptr) warn_of_operands(checker, term);
  if (sum.stated == nullptr) sum.stated = checker.table.any();
  if (sum.proved == nullptr) sum.proved = checker.table.any();
  return sum;
}

Inferred infer_set_operation(Checker& checker, const ast::BinaryTerm& term, const Inferred& left,
                             const Inferred& right) {
  TypeTable& table = checker.table;
  for (const ast::Term* operand : {term.left, term.right}) {
    expect(checker, *operand, {table.basic(Kind::Set), table.basic(Kind::Bag)}, operand_of(term.op),
           "a set or a bag");
  }
  const auto is_set_or_bag = [](TypeRef type) {
    return type->is(Kind::Set) || type->is(Kind::Bag);
  };
  if (is_set_or_bag(left.stated) && is_set_or_bag(right.stated) &&
      left.stated->kind != right.stated->kind) {
    warn_of_operands(checker, term);
  }
  return derive(
      [&](TypeRef first, TypeRef second) {
        const TypeRef result = term.op == Operator::Union ? table.join(first, second) : first;
        return is_set_or_bag(result) || result->is(Kind::Never) ? result : table.any();
      },
      left, right);
}

void warn_if_bare_tag(Checker& checker, const ast::Term& term, const Inferred& other) {
  const Inferred& value = checker.known(term);
  if (!value.stated->is(Kind::Tag) || !other.sharpest()->is(Kind::Data)) return;
  Diagnostic& warning = checker.diagnostics().report(term.span, diag::coreasm::kBareTagCompared,
                                                     spelling(other.sharpest()));
  if (value.tag != nullptr) warning.hint(bare_tag_hint(checker, *value.tag));
}

}  // namespace

void expect_items(Checker& checker, const ast::Term& term, const std::string& what) {
  TypeRefs types;
  // A background is a function, and a tree stands for its nodes.
  for (const Kind kind : {Kind::List, Kind::Set, Kind::Bag, Kind::Map, Kind::String, Kind::Range,
                          Kind::Function, Kind::Tree}) {
    types.push_back(checker.table.basic(kind));
  }
  expect(checker, term, types, what, "a collection");
}

void check_comparison(Checker& checker, const ast::Term& left, const ast::Term& right) {
  for (const auto& [one, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    warn_if_bare_tag(checker, *one, checker.known(*other));
    // To test for undef is no use of a value of any type.
    const TypeRef type = checker.known(*other).stated;
    add_demand(checker, {.use = one, .types = type->is(Kind::Never) ? TypeRefs{} : TypeRefs{type}});
  }
}

Inferred infer(Checker& checker, const ast::UnaryTerm& term) {
  infer(checker, *term.operand);
  if (term.op == ast::UnaryOperator::Size) {
    expect_items(checker, *term.operand, "what stands in '| |'");
    return checker.basic(Kind::Number);
  }
  const Kind kind = term.op == ast::UnaryOperator::Minus ? Kind::Number : Kind::Boolean;
  if (term.op != ast::UnaryOperator::Completed) {
    expect(checker, *term.operand, kind, operand_of(term.op));
  }
  return checker.basic(kind);
}

Inferred infer(Checker& checker, const ast::BinaryTerm& term) {
  const Inferred left = infer(checker, *term.left);
  const Inferred right = infer(checker, *term.right);
  switch (term.op) {
    case Operator::Add:
      return infer_sum(checker, term, left, right);
    case Operator::Subtract:
    case Operator::Multiply:
    case Operator::Divide:
    case Operator::FloorDivide:
    case Operator::Modulo:
    case Operator::Power:
      return infer_uniform(checker, term, Kind::Number, Kind::Number);
    case Operator::Less:
    case Operator::LessEqual:
    case Operator::Greater:
    case Operator::GreaterEqual:
      return infer_uniform(checker, term, Kind::Number, Kind::Boolean);
    case Operator::Union:
    case Operator::Intersect:
    case Operator::Difference:
      return infer_set_operation(checker, term, left, right);
    case Operator::Equal:
    case Operator::NotEqual:
      check_comparison(checker, *term.left, *term.right);
      return checker.basic(Kind::Boolean);
    case Operator::Subset:
      expect_items(checker, *term.left, operand_of(term.op));
      expect_items(checker, *term.right, operand_of(term.op));
      return checker.basic(Kind::Boolean);
    case Operator::MemberOf:
    case Operator::NotMemberOf:
      expect_items(checker, *term.right,
                   "what follows '" + std::string(ast::spelling(term.op)) + "'");
      // `x memberof Stack` is a test of the type.
      if (as_bare_name(term.right) == nullptr || !right.stated->is(Kind::Any)) {
        warn_if_bare_tag(checker, *term.left, items_of(checker, *term.right));
      }
      return checker.basic(Kind::Boolean);
    default:
      return infer_uniform(checker, term, Kind::Boolean, Kind::Boolean);
  }
}

}  // namespace asmc::sema::coreasm::typing
