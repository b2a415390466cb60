// AsmetaL's domains and terms.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/asmetal/builder.h"
#include "frontend/syntax/literals.h"
#include "frontend/syntax/operator_chain.h"

namespace asmc::syntax::asmetal {
namespace {

using Binary = ast::BinaryOperator;
using Unary = ast::UnaryOperator;

constexpr OperatorRow<Unary> kPrefix[] = {
    {"not", Unary::Not, 5}, {"+", Unary::Plus, 9}, {"-", Unary::Minus, 9}};

constexpr OperatorRow<Binary> kBinary[] = {
    {"implies", Binary::Implies, 1}, {"iff", Binary::Iff, 1},         {"or", Binary::Or, 2},
    {"xor", Binary::Xor, 2},         {"and", Binary::And, 3},         {"=", Binary::Equal, 4},
    {"!=", Binary::NotEqual, 4},     {"<", Binary::Less, 4},          {"<=", Binary::LessEqual, 4},
    {">", Binary::Greater, 4},       {">=", Binary::GreaterEqual, 4}, {"+", Binary::Add, 6},
    {"-", Binary::Subtract, 6},      {"*", Binary::Multiply, 7},      {"/", Binary::Divide, 7},
    {"mod", Binary::Modulo, 7},      {"^", Binary::Power, 8},
};

constexpr OperatorTable kOperators = {kPrefix, kBinary};

const char* unmet_component_count(ast::DomainConstructor constructor, size_t count) {
  switch (constructor) {
    case ast::DomainConstructor::Rule:
      return nullptr;
    case ast::DomainConstructor::Product:
      return count >= 2 ? nullptr : "two or more domains";
    case ast::DomainConstructor::Map:
      return count == 2 ? nullptr : "two domains";
    default:
      return count == 1 ? nullptr : "one domain";
  }
}

const ast::Term* build(Builder& builder, Parsed::LiteralContext& parsed) {
  return build_literal(builder.token(parsed.start), ast::Language::AsmetaL, builder.arena,
                       builder.diagnostics);
}

const ast::Term* build(Builder& builder, Parsed::EnumConstantContext& parsed) {
  auto* term = builder.make<ast::EnumTerm>(parsed);
  term->name = builder.name(parsed.start);
  return term;
}

const ast::Term* build(Builder& builder, Parsed::ReadContext& parsed) {
  return build_location(builder, parsed.location());
}

const ast::Term* build(Builder& builder, Parsed::DomainAsSetContext& parsed) {
  auto* term = builder.make<ast::DomainTerm>(parsed);
  term->domain = build_domain(builder, parsed.domain());
  return term;
}

const ast::Term* build(Builder& builder, Parsed::PowersetContext& parsed) {
  const ast::Term* operand = build_term(builder, parsed.term());
  if (const auto* element = ast::dyn_cast<ast::DomainTerm>(operand)) {
    auto* domain = builder.make<ast::StructuredDomain>(parsed);
    domain->constructor = ast::DomainConstructor::Powerset;
    domain->components = {element->domain};
    auto* term = builder.make<ast::DomainTerm>(parsed);
    term->domain = domain;
    return term;
  }
  auto* term = builder.make<ast::UnaryTerm>(parsed);
  term->op = Unary::Powerset;
  term->operand = operand;
  return term;
}

const ast::Term* build(Builder& builder, Parsed::ParenthesizedContext& parsed) {
  if (Parsed::QuantifiedContext* quantified = parsed.quantified()) {
    auto* term = builder.make<ast::QuantifiedTerm>(parsed);
    if (builder.text(quantified->start) != "forall") {
      term->quantifier =
          quantified->unique ? ast::Quantifier::ExistsUnique : ast::Quantifier::Exists;
    }
    term->binders = build_binders(builder, quantified->binders());
    term->condition = build_term(builder, quantified->term());
    return term;
  }
  ast::Terms elements = build_terms(builder, parsed.terms());
  if (elements.size() == 1) return elements.front();
  auto* tuple = builder.make<ast::TupleTerm>(parsed);
  tuple->elements = std::move(elements);
  return tuple;
}

const ast::Term* build(Builder& builder, Parsed::IfTermContext& parsed) {
  auto* term = builder.make<ast::ConditionalTerm>(parsed);
  term->guard = build_term(builder, parsed.guard);
  term->then_term = build_term(builder, parsed.thenTerm);
  term->else_term = build_term(builder, parsed.elseTerm);
  return term;
}

const ast::Term* build(Builder& builder, Parsed::SwitchTermContext& parsed) {
  auto* term = builder.make<ast::CaseTerm>(parsed);
  term->subject = build_term(builder, parsed.subject);
  for (const Parsed::TermCaseContext* branch : parsed.termCase()) {
    term->cases.push_back({build_term(builder, branch->label), build_term(builder, branch->body)});
  }
  term->otherwise = build_term(builder, parsed.fallback);
  return term;
}

const ast::Term* build(Builder& builder, Parsed::LetTermContext& parsed) {
  auto* term = builder.make<ast::LetTerm>(parsed);
  term->successive = true;
  term->bindings = build_bindings(builder, parsed.bindings());
  term->body = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(Builder& builder, Parsed::QuotedRuleContext& parsed) {
  if (!parsed.name) {
    auto* term = builder.make<ast::RuleTerm>(parsed);
    term->body = build_rule(builder, parsed.asmRule());
    return term;
  }
  auto* term = builder.make<ast::ReferenceTerm>(parsed);
  term->name = builder.name(parsed.name);
  term->rule_only = true;
  term->parameter_domains = build_domains(builder, parsed.domains());
  return term;
}

// The kind of collection, by the brackets around it.
ast::Collection collection_of(Builder& builder, const Parsed::CollectionContext& parsed) {
  using enum ast::Collection;
  return builder.pick<ast::Collection>(parsed.start, {{"{", Set}, {"[", Sequence}, {"<", Bag}});
}

void require_braces(Builder& builder, const Parsed::CollectionContext& parsed) {
  if (collection_of(builder, parsed) == ast::Collection::Set) return;
  builder.diagnostics.report(
      builder.span(parsed), diag::syntax::kMapWithoutBraces,
      std::string(builder.text(parsed.start)) + " " + std::string(builder.text(parsed.stop)));
}

const ast::Term* build(Builder& builder, Parsed::NoMapletsContext& /*contents*/,
                       Parsed::CollectionContext& parsed) {
  require_braces(builder, parsed);
  return builder.make<ast::MapTerm>(parsed);
}

const ast::Term* build(Builder& builder, Parsed::ComprehensionContext& contents,
                       Parsed::CollectionContext& parsed) {
  auto* term = builder.make<ast::ComprehensionTerm>(parsed);
  term->collection = contents.second ? ast::Collection::Map : collection_of(builder, parsed);
  term->binders = build_binders(builder, contents.binders());
  if (contents.filter()) term->guard = build_term(builder, contents.filter()->term());
  if (contents.second) {
    require_braces(builder, parsed);
    term->key = build_term(builder, contents.first);
  }
  term->element = build_term(builder, contents.second ? contents.second : contents.first);
  return term;
}

const ast::Term* build(Builder& builder, Parsed::ListingContext& contents,
                       Parsed::CollectionContext& parsed) {
  ast::Terms items = build_each(builder, contents.items, build_term);
  if (contents.high) {
    auto* range = builder.make<ast::RangeTerm>(parsed);
    range->collection = collection_of(builder, parsed);
    range->low = items.front();
    range->high = build_term(builder, contents.high);
    range->step = build_term(builder, contents.stride);
    return range;
  }
  if (!contents.values.empty()) {
    require_braces(builder, parsed);
    auto* map = builder.make<ast::MapTerm>(parsed);
    for (size_t i = 0; i < items.size(); ++i) {
      map->maplets.push_back({items[i], build_term(builder, contents.values[i])});
    }
    return map;
  }
  auto* term = builder.make<ast::CollectionTerm>(parsed);
  term->collection = collection_of(builder, parsed);
  term->elements = std::move(items);
  return term;
}

const ast::Term* build(Builder& builder, Parsed::CollectionContext& parsed) {
  if (!parsed.contents()) {
    auto* term = builder.make<ast::CollectionTerm>(parsed);
    term->collection = collection_of(builder, parsed);
    return term;
  }
  return dispatch<Parsed::ListingContext, Parsed::ComprehensionContext, Parsed::NoMapletsContext>(
      *parsed.contents(), [&](auto& contents) { return build(builder, contents, parsed); });
}

const ast::Term* build_primary(Builder& builder, Parsed::PrimaryContext& parsed) {
  return dispatch<Parsed::ReadContext, Parsed::LiteralContext, Parsed::EnumConstantContext,
                  Parsed::ParenthesizedContext, Parsed::DomainAsSetContext,
                  Parsed::CollectionContext, Parsed::IfTermContext, Parsed::SwitchTermContext,
                  Parsed::LetTermContext, Parsed::QuotedRuleContext, Parsed::PowersetContext>(
      parsed, [&](auto& alternative) { return build(builder, alternative); });
}

}  // namespace

const ast::Domain* build_domain(Builder& builder, Parsed::DomainContext* parsed) {
  if (!parsed) return nullptr;
  if (!parsed->name) return build_structure(builder, parsed->structure());
  auto* domain = builder.make<ast::NamedDomain>(*parsed);
  domain->name = builder.name(parsed->name);
  return domain;
}

const ast::Domain* build_structure(Builder& builder, Parsed::StructureContext* parsed) {
  using enum ast::DomainConstructor;
  auto* domain = builder.make<ast::StructuredDomain>(*parsed);
  domain->constructor = builder.pick<ast::DomainConstructor>(parsed->kind, {{"Prod", Product},
                                                                            {"Seq", Sequence},
                                                                            {"Powerset", Powerset},
                                                                            {"Bag", Bag},
                                                                            {"Map", Map},
                                                                            {"Rule", Rule}});
  domain->components = build_domains(builder, parsed->domains());
  const size_t count = domain->components.size();
  if (const char* wanted = unmet_component_count(domain->constructor, count)) {
    builder.diagnostics.report(domain->span, diag::syntax::kComponentCount,
                               builder.text(parsed->kind), wanted, count);
  }
  return domain;
}

ast::Domains build_domains(Builder& builder, Parsed::DomainsContext* parsed) {
  return parsed ? build_each(builder, parsed->domain(), build_domain) : ast::Domains();
}

const ast::Term* build_term(Builder& builder, Parsed::TermContext* parsed) {
  if (!parsed) return nullptr;
  return build_chain(builder, *parsed, kOperators, [&](Parsed::OperandContext& operand) {
    return build_primary(builder, *operand.primary());
  });
}

ast::Terms build_terms(Builder& builder, Parsed::TermsContext* parsed) {
  return parsed ? build_each(builder, parsed->term(), build_term) : ast::Terms();
}

const ast::Term* build_location(Builder& builder, Parsed::LocationContext* parsed) {
  if (parsed->variable) {
    auto* term = builder.make<ast::VariableTerm>(*parsed);
    term->name = builder.name(parsed->variable);
    return term;
  }
  Parsed::ApplicationContext& application = *parsed->application();
  auto* term = builder.make<ast::ApplyTerm>(application);
  term->name = builder.name(application.second ? application.second : application.first);
  if (application.second) term->agent = builder.name(application.first);
  term->arguments = build_terms(builder, application.terms());
  term->has_parentheses = !term->arguments.empty();
  return term;
}

ast::Binders build_binders(Builder& builder, Parsed::BindersContext* parsed) {
  return build_each(builder, parsed->binder(), [](Builder& inner, Parsed::BinderContext* binder) {
    return ast::Binder{inner.name(binder->name), build_term(inner, binder->term())};
  });
}

ast::Bindings build_bindings(Builder& builder, Parsed::BindingsContext* parsed) {
  return build_each(
      builder, parsed->binding(), [](Builder& inner, Parsed::BindingContext* binding) {
        return ast::Binding{inner.name(binding->name), build_term(inner, binding->term())};
      });
}

}  // namespace asmc::syntax::asmetal
