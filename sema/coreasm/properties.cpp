// Axioms, the temporal formulas of `property`, and what `verify` is to assume.
#include "frontend/ast/walk.h"
#include "sema/conditions.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

using Unary = ast::UnaryOperator;
using Binary = ast::BinaryOperator;

std::optional<FormulaKind> temporal_kind(const ast::Node& node) {
  if (const auto* unary = ast::dyn_cast<ast::UnaryTerm>(&node)) {
    if (unary->op == Unary::Always) return FormulaKind::Globally;
    if (unary->op == Unary::Eventually) return FormulaKind::Finally;
    if (unary->op == Unary::Next) return FormulaKind::Next;
  } else if (const auto* binary = ast::dyn_cast<ast::BinaryTerm>(&node)) {
    if (binary->op == Binary::Until) return FormulaKind::Until;
    if (binary->op == Binary::Release) return FormulaKind::Release;
  }
  return std::nullopt;
}

bool is_temporal(const ast::Term& term) {
  bool found = false;
  ast::walk(term, [&](const ast::Node& node) { found |= temporal_kind(node).has_value(); });
  return found;
}

/// A routine over the variables of the enclosing quantifiers, which are all that are in scope.
RoutineId over_variables(Context& context, Node term) {
  return add_routine(context.model, RoutineKind::Term, context.scope.variables, std::move(term));
}

SubformulaId add_term(Context& context, Formula& formula, const ast::Term& term);

std::optional<Subformula> connective(Context& context, Formula& formula,
                                     const ast::BinaryTerm& term) {
  const std::optional<FormulaKind> temporal = temporal_kind(term);
  if (!temporal && term.op != Binary::And && term.op != Binary::Or && term.op != Binary::Implies &&
      term.op != Binary::Xor) {
    return std::nullopt;
  }
  const SubformulaId left = add_term(context, formula, *term.left);
  const SubformulaId right = add_term(context, formula, *term.right);
  if (temporal) return Subformula{*temporal, {left, right}};
  const auto negation = [&](SubformulaId part) { return formula.add({FormulaKind::Not, {part}}); };
  if (term.op == Binary::Implies) return Subformula{FormulaKind::Or, {negation(left), right}};
  const Subformula both{FormulaKind::And, {left, right}};
  const Subformula either{FormulaKind::Or, {left, right}};
  if (term.op != Binary::Xor) return term.op == Binary::And ? both : either;
  return Subformula{FormulaKind::And, {formula.add(either), negation(formula.add(both))}};
}

Subformula quantified(Context& context, Formula& formula, const ast::QuantifiedTerm& term,
                      llvm::ArrayRef<ast::Binder> binders) {
  const RoutineId members = over_variables(context, translate_items(context, *binders[0].range));
  const Nested nested(context);
  context.bind(binders[0].variable);
  const SubformulaId body =
      binders.size() == 1 ? add_term(context, formula, *term.condition)
                          : formula.add(quantified(context, formula, term, binders.drop_front()));
  return {term.quantifier == ast::Quantifier::Forall ? FormulaKind::ForEach : FormulaKind::ForSome,
          {body},
          members};
}

std::optional<Subformula> compound(Context& context, Formula& formula, const ast::Term& term) {
  if (const auto* binary = ast::dyn_cast<ast::BinaryTerm>(&term))
    return connective(context, formula, *binary);
  if (const auto* quantifier = ast::dyn_cast<ast::QuantifiedTerm>(&term)) {
    return quantified(context, formula, *quantifier, quantifier->binders);
  }
  const auto* unary = ast::dyn_cast<ast::UnaryTerm>(&term);
  if (unary == nullptr || (unary->op != Unary::Not && !temporal_kind(term))) return std::nullopt;
  return Subformula{temporal_kind(term).value_or(FormulaKind::Not),
                    {add_term(context, formula, *unary->operand)}};
}

SubformulaId add_term(Context& context, Formula& formula, const ast::Term& term) {
  if (is_temporal(term)) {
    if (std::optional<Subformula> part = compound(context, formula, term))
      return formula.add(std::move(*part));
  }
  return formula.add(
      {.routine = over_variables(context, operate(op::kIsTrue, translate(context, term)))});
}

void add_invariant(Context& context, const std::string& name, const ast::Term& term) {
  // Its witnesses may lie in the functions that it calls, which have no bodies yet.
  context.defer(Phase::WholeStates, [&context, &term, name, holds = translate(context, term)] {
    context.model.invariants.push_back(
        make_condition(context.model, context.sources, name, term.span, holds));
  });
}

/// Each `G p` of a conjunction is an invariant, if `p` speaks of one state.
void add_invariants_of(Context& context, const std::string& name, const ast::Term& term) {
  const auto* binary = ast::dyn_cast<ast::BinaryTerm>(&term);
  if (binary != nullptr && binary->op == Binary::And) {
    add_invariants_of(context, name, *binary->left);
    add_invariants_of(context, name, *binary->right);
  } else if (temporal_kind(term) == FormulaKind::Globally) {
    const ast::Term& operand = *ast::cast<ast::UnaryTerm>(term).operand;
    if (!is_temporal(operand)) add_invariant(context, name, operand);
  }
}

PropertyKind kind_of(ast::PropertyClass property_class) {
  if (property_class == ast::PropertyClass::Invar) return PropertyKind::Assumption;
  if (property_class == ast::PropertyClass::Justice) return PropertyKind::Justice;
  return property_class == ast::PropertyClass::Compassion ? PropertyKind::Compassion
                                                          : PropertyKind::Ltl;
}

}  // namespace

void translate(Context& context, const ast::InvariantDecl& axiom) {
  add_invariant(context, axiom.name.text, *axiom.condition);
}

void translate(Context& context, const ast::PropertyDecl& property) {
  const ast::Term& term = *property.formula;
  if (property.property_class == ast::PropertyClass::CheckedProperty) {
    add_invariants_of(context, property.name.text, term);
  }
  Formula formula;
  Span span = term.span;
  const SubformulaId first = add_term(context, formula, term);
  if (property.response != nullptr) {
    span = span.to(property.response->span);
    formula.add({FormulaKind::And, {first, add_term(context, formula, *property.response)}});
  }
  context.model.properties.push_back({kind_of(property.property_class), property.name.text,
                                      one_line_text(context.sources, span), span,
                                      std::move(formula)});
}

}  // namespace asmc::sema::coreasm
