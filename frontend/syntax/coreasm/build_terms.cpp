// CoreASM's domains and terms.
#include "frontend/diagnostics/syntax.h"
#include "frontend/syntax/coreasm/builder.h"
#include "frontend/syntax/literals.h"

namespace asmc::syntax::coreasm {
namespace {

using Binary = ast::BinaryOperator;
using Unary = ast::UnaryOperator;

constexpr OperatorRow<Unary> kPrefix[] = {
    {"-", Unary::Minus, 850},  {"not", Unary::Not, 850},      {"completed", Unary::Completed, 850},
    {"G", Unary::Always, 500}, {"F", Unary::Eventually, 500}, {"X", Unary::Next, 500},
};

constexpr OperatorRow<Binary> kBinary[] = {
    {"^", Binary::Power, 820},
    {"*", Binary::Multiply, 800},
    {"/", Binary::Divide, 800},
    {"div", Binary::FloorDivide, 800},
    {"%", Binary::Modulo, 800},
    {"+", Binary::Add, 750},
    {"-", Binary::Subtract, 750},
    {"subset", Binary::Subset, 700},
    {"intersect", Binary::Intersect, 675},
    {"<", Binary::Less, 650},
    {"<=", Binary::LessEqual, 650},
    {">", Binary::Greater, 650},
    {">=", Binary::GreaterEqual, 650},
    {"union", Binary::Union, 650},
    {"diff", Binary::Difference, 650},
    {"=", Binary::Equal, 600},
    {"!=", Binary::NotEqual, 600},
    {"memberof", Binary::MemberOf, 550},
    {"notmemberof", Binary::NotMemberOf, 550},
    {"and", Binary::And, 400},
    {"U", Binary::Until, 400},
    {"V", Binary::Release, 400},
    {"implies", Binary::Implies, 375},
    {"or", Binary::Or, 350},
    {"xor", Binary::Xor, 350},
};

constexpr OperatorTable kOperators = {kPrefix, kBinary};

const ast::Term* apply(SpecBuilder& builder, Span span, const ast::Term* function,
                       Parsed::ArgumentsContext* arguments) {
  if (!arguments) return function;
  auto* term = builder.arena.make<ast::ComputedApplyTerm>(span);
  term->function = function;
  term->arguments = build_arguments(builder, arguments);
  return term;
}

const ast::Term* build_private(SpecBuilder& builder, const Parsed::ApplicationContext& parsed) {
  auto* term = builder.make<ast::PrivateTerm>(parsed.owner);
  term->span =
      term->span.to(parsed.first ? builder.span(*parsed.first) : builder.span(parsed.name));
  term->module = builder.name(parsed.owner);
  term->name = builder.name(parsed.name);
  term->arguments = build_arguments(builder, parsed.first);
  return term;
}

const ast::Term* build_application(SpecBuilder& builder, const Parsed::ApplicationContext& parsed) {
  if (parsed.owner)
    return apply(builder, builder.span(parsed), build_private(builder, parsed), parsed.second);
  auto* term = builder.make<ast::ApplyTerm>(parsed.name);
  term->name = builder.name(parsed.name);
  if (parsed.first) {
    term->span = term->span.to(builder.span(*parsed.first));
    term->arguments = build_arguments(builder, parsed.first);
    term->has_parentheses = true;
  }
  return apply(builder, builder.span(parsed), term, parsed.second);
}

ast::Binder build_binder(SpecBuilder& builder, Parsed::BinderContext* parsed) {
  return {builder.name(parsed->name), build_term(builder, parsed->term())};
}

const ast::Term* build_range(SpecBuilder& builder, auto& parsed, Parsed::TermContext* low) {
  builder.require(Plugin::Number, parsed.start, "a range");
  auto* range = builder.make<ast::RangeTerm>(parsed);
  range->low = build_term(builder, low);
  range->high = build_term(builder, parsed.rangeTail()->high);
  range->step = build_term(builder, parsed.rangeTail()->stride);
  return range;
}

ast::ComprehensionTerm* build_comprehension(SpecBuilder& builder, auto& parsed,
                                            ast::Collection collection,
                                            Parsed::TermContext* element) {
  auto* term = builder.make<ast::ComprehensionTerm>(parsed);
  term->collection = collection;
  term->element = build_term(builder, element);
  term->binders = build_binders(builder, parsed.generator()->binders());
  term->guard = build_term(builder, parsed.generator()->term());
  return term;
}

// A list, set or bag: either its elements, or a comprehension.
const ast::Term* build_collection(SpecBuilder& builder, auto& parsed, ast::Collection collection) {
  if (parsed.generator())
    return build_comprehension(builder, parsed, collection, parsed.items.front());
  auto* term = builder.make<ast::CollectionTerm>(parsed);
  term->collection = collection;
  term->elements = build_each(builder, parsed.items, build_term);
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::ListContext& parsed) {
  if (parsed.rangeTail()) return build_range(builder, parsed, parsed.items.front());
  builder.require(Plugin::List, parsed.start, "a list");
  return build_collection(builder, parsed, ast::Collection::Sequence);
}

const ast::Term* build(SpecBuilder& builder, Parsed::BagContext& parsed) {
  builder.require(Plugin::Bag, parsed.start, "a bag");
  return build_collection(builder, parsed, ast::Collection::Bag);
}

const ast::Term* build(SpecBuilder& builder, Parsed::SetOrMapContext& parsed) {
  if (!parsed.arrow && parsed.values.empty()) {
    builder.require(Plugin::Set, parsed.start, "a set");
    return build_collection(builder, parsed, ast::Collection::Set);
  }
  builder.require(Plugin::Map, parsed.start, "a map");
  if (parsed.generator()) {
    auto* term = build_comprehension(builder, parsed, ast::Collection::Map, parsed.values.front());
    term->key = build_term(builder, parsed.items.front());
    return term;
  }
  auto* map = builder.make<ast::MapTerm>(parsed);
  for (size_t i = 0; i < parsed.items.size(); ++i) {
    map->maplets.push_back(
        {build_term(builder, parsed.items[i]), build_term(builder, parsed.values[i])});
  }
  return map;
}

const ast::Term* build(SpecBuilder& builder, Parsed::ConstantContext& parsed) {
  const TokenKind kind = builder.token(parsed.start).kind;
  if (kind == TokenKind::Number) builder.require(Plugin::Number, parsed.start, "a number");
  if (kind == TokenKind::String) builder.require(Plugin::String, parsed.start, "a string");
  return build_constant(builder, parsed.literal());
}

const ast::Term* build(SpecBuilder& builder, Parsed::ReadContext& parsed) {
  return build_application(builder, *parsed.application());
}

const ast::Term* build(SpecBuilder& builder, Parsed::ParenthesizedContext& parsed) {
  return apply(builder, builder.span(parsed), build_term(builder, parsed.term()),
               parsed.arguments());
}

const ast::Term* build(SpecBuilder& builder, Parsed::KeywordContext& parsed) {
  if (builder.text(parsed.start) == "self") return builder.make<ast::SelfTerm>(parsed);
  return builder.make<ast::RandomValueTerm>(parsed);
}

const ast::Term* build(SpecBuilder& builder, Parsed::ReferenceContext& parsed) {
  auto* term = builder.make<ast::ReferenceTerm>(parsed);
  term->name = builder.name(parsed.name);
  term->rule_only = builder.text(parsed.start) == "ruleelement";
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::SizeContext& parsed) {
  builder.require(Plugin::Number, parsed.start, "a size");
  auto* term = builder.make<ast::UnaryTerm>(parsed);
  term->op = Unary::Size;
  term->operand = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::IfTermContext& parsed) {
  auto* term = builder.make<ast::ConditionalTerm>(parsed);
  term->guard = build_term(builder, parsed.guard);
  term->then_term = build_term(builder, parsed.thenTerm);
  term->else_term = build_term(builder, parsed.elseTerm);
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::QuantifiedContext& parsed) {
  builder.require(Plugin::PredicateLogic, parsed.start, "a quantifier");
  auto* term = builder.make<ast::QuantifiedTerm>(parsed);
  if (builder.text(parsed.start) == "exists") term->quantifier = ast::Quantifier::Exists;
  term->binders = build_binders(builder, parsed.binders());
  term->condition = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::PickContext& parsed) {
  auto* term = builder.make<ast::PickTerm>(parsed);
  term->binder = build_binder(builder, parsed.binder());
  term->guard = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::ReturnTermContext& parsed) {
  auto* term = builder.make<ast::ReturnTerm>(parsed);
  term->value = build_term(builder, parsed.term());
  term->body = build_rule(builder, parsed.asmRule());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::LetTermContext& parsed) {
  auto* term = builder.make<ast::LetTerm>(parsed);
  for (Parsed::BindingContext* binding : parsed.letHead()->bindings()->binding()) {
    if (!binding->term()) {
      builder.diagnostics.report(builder.span(*binding), diag::syntax::kResultBindingInTerm)
          .hint("write '=': a rule that is called in a term gives its result");
      continue;
    }
    const ast::Parameter variable = build_parameter(builder, binding->parameter());
    term->bindings.push_back(
        {variable.name, build_term(builder, binding->term()), variable.domain});
  }
  term->successive = parsed.letHead()->successive != nullptr;
  term->body = build_term(builder, parsed.term());
  return term;
}

const ast::Term* build(SpecBuilder& builder, Parsed::EvaluateModularContext& parsed) {
  return build_modular_term(builder, *parsed.modularTerm());
}

const ast::Term* build_operand(SpecBuilder& builder, Parsed::OperandContext& parsed) {
  for (const antlr4::Token* prefix : parsed.prefixes) builder.require_plugin_of(prefix);
  Parsed::PrimaryContext& primary = *parsed.primary();
  builder.require_plugin_of(primary.start);
  const ast::Term* term =
      dispatch<Parsed::ReadContext, Parsed::ConstantContext, Parsed::ParenthesizedContext,
               Parsed::ListContext, Parsed::SetOrMapContext, Parsed::BagContext,
               Parsed::KeywordContext, Parsed::ReferenceContext, Parsed::SizeContext,
               Parsed::IfTermContext, Parsed::QuantifiedContext, Parsed::PickContext,
               Parsed::ReturnTermContext, Parsed::LetTermContext, Parsed::EvaluateModularContext>(
          primary, [&](auto& alternative) { return build(builder, alternative); });

  for (Parsed::DomainContext* domain : parsed.casts) {
    auto* cast = builder.arena.make<ast::CastTerm>(builder.span(primary).to(builder.span(*domain)));
    cast->value = term;
    cast->domain = build_domain(builder, domain);
    term = cast;
  }
  return term;
}

}  // namespace

const ast::Domain* build_domain(SpecBuilder& builder, Parsed::DomainContext* parsed) {
  if (!parsed) return nullptr;
  if (!parsed->name) {
    auto* domain = builder.make<ast::RangeDomain>(*parsed);
    domain->range = build_range(builder, *parsed, parsed->term());
    return domain;
  }
  auto* domain = builder.make<ast::NamedDomain>(*parsed);
  domain->name = builder.name(parsed->name);
  domain->arguments = build_each(builder, parsed->parts, build_domain);
  return domain;
}

const ast::Term* build_term(SpecBuilder& builder, Parsed::TermContext* parsed) {
  if (!parsed) return nullptr;
  for (const auto* binary : parsed->operators) builder.require_plugin_of(binary->start);
  return build_chain(builder, *parsed, kOperators, [&](Parsed::OperandContext& operand) {
    return build_operand(builder, operand);
  });
}

const ast::Term* build_constant(SpecBuilder& builder, Parsed::LiteralContext* parsed) {
  return build_literal(builder.token(parsed->start), ast::Language::CoreAsm, builder.arena,
                       builder.diagnostics);
}

ast::Terms build_terms(SpecBuilder& builder, Parsed::TermsContext* parsed) {
  return parsed ? build_each(builder, parsed->term(), build_term) : ast::Terms();
}

ast::Terms build_arguments(SpecBuilder& builder, Parsed::ArgumentsContext* parsed) {
  return parsed ? build_terms(builder, parsed->terms()) : ast::Terms();
}

const ast::Term* build_location(SpecBuilder& builder, Parsed::LocationContext* parsed) {
  if (const auto* application = parsed->application())
    return build_application(builder, *application);
  if (auto* eval = parsed->evalTerm()) return build_eval(builder, *eval);
  return apply(builder, builder.span(*parsed), build_term(builder, parsed->term()),
               parsed->arguments());
}

ast::Binders build_binders(SpecBuilder& builder, Parsed::BindersContext* parsed) {
  return build_each(builder, parsed->binder(), build_binder);
}

}  // namespace asmc::syntax::coreasm
