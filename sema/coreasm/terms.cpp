// Literals and collections, and the dispatch over all terms.
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/codes.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/trees.h"

namespace asmc::sema::coreasm {
namespace {

using coreasm::translate;

Node translate(Context& context, const ast::ConditionalTerm& term) {
  Node guard = translate(context, *term.guard);
  Node then_term = translate(context, *term.then_term);
  return Build{term.span}.branch(std::move(guard), std::move(then_term),
                                 translate(context, *term.else_term));
}

Node translate(Context& context, const ast::CollectionTerm& term) {
  return Build{term.span}.operate(maker_of(term.collection), translate(context, term.elements));
}

Node translate(Context& context, const ast::MapTerm& term) {
  const Build build{term.span};
  std::vector<Node> pairs;
  for (const ast::Maplet& maplet : term.maplets) {
    pairs.push_back(
        build.operate(op::kMakeList, translate(context, ast::Terms{maplet.key, maplet.value})));
  }
  return build.operate(op::kMakeMap, std::move(pairs));
}

Node translate(Context& context, const ast::RangeTerm& term) {
  const Build build{term.span};
  std::vector<Node> bounds = translate(context, ast::Terms{term.low, term.high});
  bounds.push_back(term.step != nullptr ? translate(context, *term.step) : build.integer(1));
  return build.operate(op::kNumberRange, std::move(bounds));
}

Node translate(Context& context, const ast::ReturnTerm& term) {
  Node rule = translate(context, *term.body);
  return Build{term.span}.node(NodeKind::Return,
                               nodes(std::move(rule), translate(context, *term.value)));
}

Node translate_by_kind(Context& context, const ast::Term& term) {
  const Build build{term.span};
  return llvm::TypeSwitch<const ast::Term*, Node>(&term)
      .Case([&](const ast::UndefLiteral*) { return build.undef(); })
      .Case([&](const ast::BoolLiteral* literal) { return build.boolean(literal->value); })
      .Case([&](const ast::NumberLiteral* literal) {
        return build.literal(number_constant(literal->value));
      })
      .Case([&](const ast::StringLiteral* literal) { return build.string(literal->value); })
      .Case([&](const ast::SelfTerm*) { return build.variable(context.kernel.self); })
      .Case([&](const ast::RandomValueTerm*) {
        // Adding zero makes a number of the double, which might be whole.
        return operate(lib::kAddToSum, build.integer(0), build.operate(op::kChooseFraction));
      })
      .Case<ast::ApplyTerm, ast::ComputedApplyTerm, ast::ReferenceTerm, ast::UnaryTerm,
            ast::BinaryTerm, ast::ConditionalTerm, ast::CollectionTerm, ast::MapTerm,
            ast::RangeTerm, ast::ComprehensionTerm, ast::QuantifiedTerm, ast::PickTerm,
            ast::ReturnTerm, ast::LetTerm, ast::RuleTerm, ast::CastTerm, ast::MatchTerm>(
          [&](const auto* construct) { return translate(context, *construct); })
      .Default([&](const ast::Term*) { return context.extension->term(term); });
}

}  // namespace

Node translate(Context& context, const ast::Term& term) {
  return with_type(context, term, translate_by_kind(context, term));
}

std::vector<Node> translate(Context& context, const ast::Terms& terms) {
  std::vector<Node> translated;
  translated.reserve(terms.size());
  for (const ast::Term* term : terms) translated.push_back(translate(context, *term));
  return translated;
}

Node translate_guard(Context& context, const ast::Term* guard, Span span) {
  return guard != nullptr ? translate(context, *guard) : Build{span}.boolean(true);
}

Node translate_items(Context& context, const ast::Term& term) {
  Symbol* symbol = bare_symbol(context, &term);
  if (symbol != nullptr &&
      (symbol->kind == SymbolKind::Universe || symbol->kind == SymbolKind::Enum)) {
    return members_of(context, *symbol, term.span);
  }
  return tree_as_items(context, translate(context, term));
}

Node translate_shown(Context& context, const ast::Term& term) {
  // Elsewhere an enumerable background stands for its members.
  Symbol* symbol = bare_symbol(context, &term);
  if (symbol != nullptr &&
      (symbol->kind == SymbolKind::Enum || symbol->kind == SymbolKind::Background)) {
    return code_literal(context, *symbol, term.span);
  }
  return tree_as_text(context, translate(context, term));
}

const Operation& maker_of(ast::Collection collection) {
  switch (collection) {
    case ast::Collection::Sequence:
      return op::kMakeList;
    case ast::Collection::Set:
      return op::kMakeSet;
    case ast::Collection::Bag:
      return op::kMakeBag;
    case ast::Collection::Map:
      break;
  }
  return op::kMakeMap;
}

}  // namespace asmc::sema::coreasm
