// The types of literals, collections and binders, and the dispatch over all terms.
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm::typing {
namespace {

using typing::infer;

/// An inferred type is cut off here, so that a recursion that nests its result comes to an end.
constexpr std::size_t kDeepestType = 5;

Inferred infer_joined(Checker& checker, const ast::Terms& terms) {
  Inferred joined = checker.nothing();
  for (const ast::Term* term : terms) joined = checker.join(joined, infer(checker, *term));
  return joined;
}

Inferred map_of(Checker& checker, const Inferred& key, const Inferred& value) {
  return derive(
      [&](TypeRef from, TypeRef to) {
        return checker.table.make({Kind::Map, {from, to}});
      },
      key, value);
}

Inferred infer(Checker& checker, const ast::CollectionTerm& term) {
  return checker.collection_of(kind_for(term.collection), infer_joined(checker, term.elements));
}

Inferred infer(Checker& checker, const ast::MapTerm& term) {
  Inferred keys = checker.nothing();
  Inferred values = keys;
  for (const ast::Maplet& maplet : term.maplets) {
    keys = checker.join(keys, infer(checker, *maplet.key));
    values = checker.join(values, infer(checker, *maplet.value));
  }
  return map_of(checker, keys, values);
}

Inferred infer(Checker& checker, const ast::RangeTerm& term) {
  for (const ast::Term* bound : {term.low, term.high, term.step}) {
    if (bound == nullptr) continue;
    infer(checker, *bound);
    expect(checker, *bound, Kind::Number, "each part of a range");
  }
  return checker.basic(Kind::Range);
}

Inferred infer(Checker& checker, const ast::ConditionalTerm& term) {
  check_guard(checker, term.guard);
  const Conditional conditional(checker);
  return infer_joined(checker, {term.then_term, term.else_term});
}

Inferred infer(Checker& checker, const ast::LetTerm& term) {
  const LocalScope scope(checker);
  bind_values(checker, term.bindings, term.successive);
  return infer(checker, *term.body);
}

Inferred infer(Checker& checker, const ast::ComprehensionTerm& term) {
  const LocalScope scope(checker);
  bind_ranges(checker, term.binders);
  const Conditional conditional(checker);
  if (term.guard != nullptr) infer(checker, *term.guard);
  const Inferred element = infer(checker, *term.element);
  return term.key != nullptr ? map_of(checker, infer(checker, *term.key), element)
                             : checker.collection_of(kind_for(term.collection), element);
}

Inferred infer(Checker& checker, const ast::QuantifiedTerm& term) {
  const LocalScope scope(checker);
  bind_ranges(checker, term.binders);
  const Conditional conditional(checker);
  check_guard(checker, term.condition);
  return checker.basic(Kind::Boolean);
}

Inferred infer(Checker& checker, const ast::PickTerm& term) {
  const LocalScope scope(checker);
  bind_ranges(checker, term.binder);
  const Conditional conditional(checker);
  check_guard(checker, term.guard);
  return items_of(checker, *term.binder.range);
}

Inferred infer(Checker& checker, const ast::ReturnTerm& term) {
  const LocalScope scope(checker);
  hide_result(checker);
  check(checker, *term.body);
  return infer(checker, *term.value);
}

Inferred infer(Checker& checker, const ast::RuleTerm& term) {
  const LocalScope scope(checker);
  const Conditional conditional(checker);
  Signature& signature = inner_signature(checker, term, "", term.parameters);
  checker.routines.push_back(&signature);
  for (Parameter& parameter : signature.parameters) {
    bind_parameter(checker, parameter, checker.table.any(), true);
  }
  hide_result(checker);
  check(checker, *term.body);
  checker.routines.pop_back();
  return checker.basic(Kind::Rule);
}

Inferred infer(Checker& checker, const ast::FetchTerm& term) {
  infer(checker, *term.source);
  return instance_type(checker);
}

Inferred infer(Checker& checker, const ast::RequestTerm& term) {
  check_request(checker, term.request, {});
  return checker.unknown();
}

Inferred infer_by_kind(Checker& checker, const ast::Term& term) {
  return llvm::TypeSwitch<const ast::Term*, Inferred>(&term)
      .Case([&](const ast::UndefLiteral*) { return checker.nothing(); })
      .Case([&](const ast::BoolLiteral*) { return checker.basic(Kind::Boolean); })
      .Case([&](const ast::StringLiteral*) { return checker.basic(Kind::String); })
      .Case<ast::NumberLiteral, ast::RandomValueTerm>(
          [&](const auto*) { return checker.basic(Kind::Number); })
      .Case([&](const ast::SelfTerm*) {
        return surely(type_of(checker.context, *checker.context.kernel.agents));
      })
      .Case<ast::ApplyTerm, ast::ComputedApplyTerm, ast::ReferenceTerm, ast::UnaryTerm,
            ast::BinaryTerm, ast::ConditionalTerm, ast::LetTerm, ast::CollectionTerm, ast::MapTerm,
            ast::RangeTerm, ast::ComprehensionTerm, ast::QuantifiedTerm, ast::PickTerm,
            ast::ReturnTerm, ast::RuleTerm, ast::CastTerm, ast::MatchTerm, ast::ModuleTerm,
            ast::FetchTerm, ast::RequestTerm, ast::EvalTerm, ast::PrivateTerm>(
          [&](const auto* construct) { return infer(checker, *construct); })
      .Default([&](const ast::Term*) { return checker.unknown(); });
}

}  // namespace

Inferred infer(Checker& checker, const ast::Term& term) {
  Inferred value = infer_by_kind(checker, term);
  value.stated = checker.table.cut(value.stated, kDeepestType);
  value.proved = checker.table.cut(value.proved, kDeepestType);
  if (checker.is_last_pass) checker.context.types.terms[&term] = value.sharpest();
  return checker.inferred[&term] = value;
}

void infer_all(Checker& checker, const ast::Terms& terms) {
  for (const ast::Term* term : terms) infer(checker, *term);
}

Inferred items_of(Checker& checker, const ast::Term& term) {
  Symbol* set = as_bare_name(&term) != nullptr ? applied_symbol(checker, term) : nullptr;
  if (set != nullptr && set->is_type()) return surely(type_of(checker.context, *set));
  if (set != nullptr && set->kind == SymbolKind::Module) return instance_type(checker);
  return derive([&](TypeRef type) { return checker.table.item_of(type); }, checker.known(term));
}

void bind_ranges(Checker& checker, llvm::ArrayRef<ast::Binder> binders) {
  std::vector<Inferred> items;
  for (const ast::Binder& binder : binders) {
    infer(checker, *binder.range);
    expect_items(checker, *binder.range, "the range of '" + binder.variable.text + "'");
    items.push_back(items_of(checker, *binder.range));
  }
  for (const auto& [binder, item] : llvm::zip(binders, items)) checker.bind(binder.variable, item);
}

void bind_values(Checker& checker, const ast::Bindings& bindings, bool successive) {
  std::vector<Inferred> values;
  for (const ast::Binding& binding : bindings) {
    Inferred value = infer(checker, *binding.value);
    if (binding.domain != nullptr) {
      value = surely(read_inner_type(checker, *binding.domain));
      require(checker, *binding.value,
              {value.stated, Force::Binding, "the variable '" + binding.variable.text + "'",
               binding.domain->span});
    }
    if (successive) checker.bind(binding.variable, value);
    values.push_back(value);
  }
  if (successive) return;
  for (const auto& [binding, value] : llvm::zip(bindings, values))
    checker.bind(binding.variable, value);
}

void check_guard(Checker& checker, const ast::Term* guard) {
  if (guard == nullptr) return;
  infer(checker, *guard);
  expect(checker, *guard, Kind::Boolean, "a guard");
}

}  // namespace asmc::sema::coreasm::typing
