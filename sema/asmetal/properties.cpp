#include "sema/asmetal/properties.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "sema/asmetal/body.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/temporal.h"
#include "sema/conditions.h"

namespace asmc::sema::asmetal {
namespace {

// What stands after `over` must exist, and means nothing more.
void check_target(Context& context, const Scope& scope, const ast::InvariantTarget& target) {
  const std::string& name = target.name.text;
  if (target.domain != nullptr) resolve_domain(context, scope, *target.domain);
  if (scope.functions.contains(name) || scope.rules.contains(name)) return;
  if (absl::ascii_isupper(name.front())) {
    resolve_domain(context, scope, target.name);
  } else if (name.starts_with("r_")) {
    report_undeclared(context, "rule", target.name, names_in(scope.rules));
  } else {
    report_undeclared(context, "function", target.name, names_in(scope.functions));
  }
}

PropertyKind kind_of(ast::PropertyClass property_class) {
  switch (property_class) {
    case ast::PropertyClass::Ctl:
      return PropertyKind::Ctl;
    case ast::PropertyClass::Invar:
      return PropertyKind::Assumption;
    case ast::PropertyClass::Justice:
    case ast::PropertyClass::Fairness:
      return PropertyKind::Justice;
    case ast::PropertyClass::Compassion:
      return PropertyKind::Compassion;
    default:
      return PropertyKind::Ltl;
  }
}

Property check_property(Context& context, const Scope& scope, const ast::PropertyDecl& decl) {
  Body body{context, scope};
  Formula formula;
  const auto add = [&](const ast::Term& term) {
    return add_to_formula(context, formula,
                          check_as(body, term, context.domains.boolean(), "the formula"));
  };
  Span span = decl.formula->span;
  const SubformulaId first = add(*decl.formula);
  if (decl.response != nullptr) {
    span = span.to(decl.response->span);
    formula.add({FormulaKind::And, {first, add(*decl.response)}});
  }
  return {kind_of(decl.property_class), decl.name.text, one_line_text(context.sources, span), span,
          std::move(formula)};
}

}  // namespace

Condition check_invariant(Context& context, const Scope& scope,
                          const ast::InvariantDecl& invariant) {
  for (const ast::InvariantTarget& target : invariant.targets) check_target(context, scope, target);
  Body body{context, scope};
  Node holds = check_as(body, *invariant.condition, context.domains.boolean(), "the invariant");
  return make_condition(context.model, context.sources, invariant.name.text,
                        invariant.condition->span, std::move(holds));
}

void check_properties(Context& context) {
  for (const Module& module : context.modules) {
    for (const auto* invariant : module.select<ast::InvariantDecl>()) {
      context.model.invariants.push_back(check_invariant(context, module.visible, *invariant));
    }
    for (const auto* property : module.select<ast::PropertyDecl>()) {
      context.model.properties.push_back(check_property(context, module.visible, *property));
    }
  }
}

}  // namespace asmc::sema::asmetal
