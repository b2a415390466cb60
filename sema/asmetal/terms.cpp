// Literals, variables, and the terms that branch or bind.
#include "sema/asmetal/terms.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/interface.h"
#include "support/utf8.h"

namespace asmc::sema::asmetal {
namespace {

Typed literal(const Body& body, Span span, Constant value, DomainKind kind) {
  return {Build{span}.literal(std::move(value)), body.context.domains.basic(kind)};
}

Typed check(Body& body, const ast::UndefLiteral& term) {
  return literal(body, term.span, Undef{}, DomainKind::Undef);
}

Typed check(Body& body, const ast::BoolLiteral& term) {
  return literal(body, term.span, term.value, DomainKind::Boolean);
}

Typed check(Body& body, const ast::StringLiteral& term) {
  return literal(body, term.span, term.value, DomainKind::String);
}

Typed check(Body& body, const ast::CharLiteral& term) {
  return literal(body, term.span, code_points(term.value)[0], DomainKind::Char);
}

Typed check(Body& body, const ast::NumberLiteral& term) {
  if (term.form == ast::NumberForm::Real) {
    return literal(body, term.span, term.value, DomainKind::Real);
  }
  if (!term.integer) {
    body.context.diagnostics.report(term.span, diag::kIntegerTooLarge, term.digits);
    return body.erroneous(term.span);
  }
  const bool is_natural = term.form == ast::NumberForm::Natural;
  return literal(body, term.span, *term.integer,
                 is_natural ? DomainKind::Natural : DomainKind::Integer);
}

Typed check(Body& body, const ast::ComplexLiteral& term) {
  const Build build{term.span};
  return {build.operate(lib::kMakeComplex,
                        nodes(build.literal(term.real), build.literal(term.imaginary))),
          body.context.domains.basic(DomainKind::Complex)};
}

Typed check(Body& body, const ast::EnumTerm& term) {
  const bool is_visible = body.scope.constants.contains(term.name.text);
  if (const Scope* scope = is_visible ? &body.scope : find_unexported(body.context, term.name)) {
    const EnumConstant& constant = scope->constants.at(term.name.text);
    return {Build{term.span}.literal(constant.element), constant.domain};
  }
  report_undeclared(body.context, "enum constant", term.name, names_in(body.scope.constants));
  return body.erroneous(term.span);
}

const BoundVariable* innermost(const std::vector<BoundVariable>& variables,
                               const std::string& name) {
  for (const BoundVariable& variable : llvm::reverse(variables)) {
    if (variable.name.text == name) return &variable;
  }
  return nullptr;
}

Typed check(Body& body, const ast::VariableTerm& term) {
  const Build build{term.span};
  const std::string& name = term.name.text;
  if (const BoundVariable* variable = innermost(body.variables, name)) {
    return {build.variable(variable->id), variable->domain};
  }
  if (const BoundVariable* variable = innermost(body.ended, name)) {
    body.context.diagnostics.report(term.span, diag::kVariableOutOfScope, name)
        .note(variable->name.span, "it is bound here");
    return {build.fail(name + " is used outside the construct that binds it"), variable->domain};
  }
  std::vector<std::string> bound;
  for (const BoundVariable& variable : body.variables) bound.push_back(variable.name.text);
  body.context.diagnostics.report(term.span, diag::kUnboundVariable, name).suggest(name, bound);
  return body.erroneous(term.span);
}

// What is known of a term that is either one of the branches so far, or `branch`.
const Domain* add_branch(Body& body, const Domain* so_far, const Typed& branch) {
  if (const Domain* both = body.context.domains.enclose(so_far, branch.domain)) return both;
  report_mismatch(body, branch.node.span, "this branch", branch.domain, so_far->name,
                  Mismatch::Warning);
  return so_far;
}

Typed check_optional(Body& body, const ast::Term* term, Span span) {
  return term != nullptr ? check_term(body, *term)
                         : literal(body, span, Undef{}, DomainKind::Undef);
}

Typed check(Body& body, const ast::ConditionalTerm& term) {
  Node guard = check_as(body, *term.guard, body.context.domains.boolean(), "the condition");
  Typed first = check_term(body, *term.then_term);
  Typed second = check_optional(body, term.else_term, term.span);
  const Domain* domain = add_branch(body, first.domain, second)->base();
  return {Build{term.span}.branch(std::move(guard), std::move(first.node), std::move(second.node)),
          domain};
}

Typed check(Body& body, const ast::CaseTerm& term) {
  Switch chain(body, *term.subject, Mismatch::Error);
  std::vector<Typed> results;
  for (const ast::Case<ast::Term>& arm : term.cases) {
    chain.add_label(*arm.label);
    results.push_back(check_term(body, *arm.body));
  }
  Typed otherwise = check_optional(body, term.otherwise, term.span);

  // Where branches disagree, the last one decides.
  const Domain* domain = otherwise.domain;
  for (const Typed& result : llvm::reverse(results)) domain = add_branch(body, domain, result);
  std::vector<Node> branches;
  for (Typed& result : results) branches.push_back(std::move(result.node));
  return {std::move(chain).finish(Build{term.span}, std::move(branches), std::move(otherwise.node)),
          domain};
}

Typed check(Body& body, const ast::LetTerm& term) {
  const Nested nested(body);
  Bindings bindings = check_bindings(body, term.bindings);
  Typed inner = check_term(body, *term.body);
  return {wrap_in_lets(Build{term.span}, std::move(bindings), std::move(inner.node)), inner.domain};
}

}  // namespace

Typed check_term(Body& body, const ast::Term& term) {
  // The parser of AsmetaL makes no other terms.
  Typed typed =
      llvm::TypeSwitch<const ast::Term*, Typed>(&term)
          .Case<ast::UndefLiteral, ast::BoolLiteral, ast::NumberLiteral, ast::ComplexLiteral,
                ast::StringLiteral, ast::CharLiteral, ast::EnumTerm, ast::VariableTerm,
                ast::ApplyTerm, ast::UnaryTerm, ast::BinaryTerm, ast::ConditionalTerm,
                ast::CaseTerm, ast::LetTerm, ast::DomainTerm, ast::TupleTerm, ast::CollectionTerm,
                ast::MapTerm, ast::RangeTerm, ast::ComprehensionTerm, ast::QuantifiedTerm,
                ast::ReferenceTerm, ast::RuleTerm>(
              [&](const auto* specific) { return check(body, *specific); });
  typed.node.sort = sort_of(body.context, typed.domain);
  return typed;
}

bool Arguments::has_error() const {
  return llvm::any_of(domains, [](const Domain* domain) { return domain->is(DomainKind::Error); });
}

Arguments check_terms(Body& body, const ast::Terms& terms) {
  Arguments arguments;
  for (const ast::Term* term : terms) arguments.add(check_term(body, *term));
  return arguments;
}

}  // namespace asmc::sema::asmetal
