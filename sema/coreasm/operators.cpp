// The operators of terms. Both operands are always evaluated, and undef mostly gives undef.
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/expansions.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

using Binary = ast::BinaryOperator;

/// Null for an operator that is more than one operation.
const Operation* operation_of(Binary binary) {
  switch (binary) {
    case Binary::Add:
      return &op::kPlus;
    case Binary::Subtract:
      return &op::kNumberSubtract;
    case Binary::Multiply:
      return &op::kNumberMultiply;
    case Binary::Divide:
      return &op::kNumberDivide;
    case Binary::FloorDivide:
      return &op::kNumberFloorDivide;
    case Binary::Modulo:
      return &op::kNumberRemainder;
    case Binary::Power:
      return &op::kNumberPower;
    case Binary::Equal:
    case Binary::NotEqual:
      return &op::kEqual;
    case Binary::Less:
      return &op::kNumberLess;
    case Binary::LessEqual:
      return &op::kNumberLessEqual;
    case Binary::Greater:
      return &op::kNumberGreater;
    case Binary::GreaterEqual:
      return &op::kNumberGreaterEqual;
    case Binary::And:
      return &op::kStrictAnd;
    case Binary::Or:
      return &op::kStrictOr;
    case Binary::Xor:
      return &op::kStrictXor;
    case Binary::Implies:
      return &op::kStrictImplies;
    case Binary::Union:
      return &lib::kUnion;
    case Binary::Intersect:
      return &lib::kIntersect;
    case Binary::Difference:
      return &lib::kDifference;
    case Binary::Subset:
      return &lib::kSubset;
    default:
      return nullptr;
  }
}

Node refuse_temporal(Context& context, std::string_view spelling, Span span) {
  return failure(context.diagnostics.report(span, diag::coreasm::kMisplacedTemporal, spelling));
}

Node member_of(Context& context, const ast::BinaryTerm& term) {
  const Build build{term.span};
  Node item = translate(context, *term.left);
  Symbol* set = bare_symbol(context, term.right);
  if (set != nullptr && set->is_type()) {
    return apply_symbol(context, *set, nodes(std::move(item)), term.span);
  }
  std::vector<Node> operands = nodes(std::move(item), translate_items(context, *term.right));
  if (ast::isa<ast::CollectionTerm, ast::ComprehensionTerm>(term.right)) {
    return context.share(std::move(operands[0]), "item", [&](const Node& wanted) {
      return build.operate(op::kContains, nodes(std::move(operands[1]), wanted));
    });
  }
  if (!ast::isa<ast::ApplyTerm>(term.right))
    return build.operate(lib::kMemberOf, std::move(operands));
  // A name may hold a background, which is a function value.
  return context.share_all(std::move(operands), [&](const std::vector<Node>& shared) {
    return build.branch(has_kind(shared[1], ValueKind::Code),
                        apply_value_as_place(context, shared[1], nodes(shared[0]), term.span),
                        build.operate(lib::kMemberOf, shared));
  });
}

}  // namespace

Node translate(Context& context, const ast::UnaryTerm& term) {
  const Build build{term.span};
  switch (term.op) {
    case ast::UnaryOperator::Minus:
      if (const auto* number = ast::dyn_cast<ast::NumberLiteral>(term.operand)) {
        return build.literal(number_constant(-number->value));
      }
      return build.operate(op::kNumberNegate, nodes(translate(context, *term.operand)));
    case ast::UnaryOperator::Not:
      return build.operate(op::kLiftedNot, nodes(translate(context, *term.operand)));
    case ast::UnaryOperator::Size:
      return expand::count_items(context, build, translate_items(context, *term.operand),
                                 lib::kCardinality);
    case ast::UnaryOperator::Completed:
      return context.extension->term(term);
    default:
      return refuse_temporal(context, ast::spelling(term.op), term.span);
  }
}

Node translate(Context& context, const ast::BinaryTerm& term) {
  const Build build{term.span};
  if (term.op == Binary::MemberOf) return member_of(context, term);
  if (term.op == Binary::NotMemberOf) return operate(op::kLiftedNot, member_of(context, term));
  const Operation* operation = operation_of(term.op);
  if (operation == nullptr) {
    return refuse_temporal(context, ast::spelling(term.op), term.operator_span);
  }
  std::vector<Node> operands;
  for (const ast::Term* operand : {term.left, term.right}) {
    operands.push_back(term.op == Binary::Add ? translate_shown(context, *operand)
                                              : translate(context, *operand));
  }
  Node value = build.operate(*operation, std::move(operands));
  return term.op == Binary::NotEqual ? build.negate(std::move(value)) : std::move(value);
}

}  // namespace asmc::sema::coreasm
