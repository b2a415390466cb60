// Tells at compile time that a literal cannot have a type. What is not a literal is left to the
// run.
#include "frontend/diagnostics/common.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {
namespace {

using Verdict = std::optional<LiteralMisfit>;

/// The constant or the tag that a term names, with or without fields; or null.
const Symbol* named_constant(Context& context, const ast::Term& term) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term);
  if (name == nullptr || context.find_variable(name->name.text)) return nullptr;
  const Symbol* symbol = context.find(name->name.text);
  const bool is_constant = symbol != nullptr && (symbol->kind == SymbolKind::Constant ||
                                                 symbol->kind == SymbolKind::Tag);
  return is_constant ? symbol : nullptr;
}

std::optional<double> number_of(const ast::Term& term) {
  const auto* unary = ast::dyn_cast<ast::UnaryTerm>(&term);
  const bool is_negative = unary != nullptr && unary->op == ast::UnaryOperator::Minus;
  const auto* number = ast::dyn_cast<ast::NumberLiteral>(is_negative ? unary->operand : &term);
  if (number == nullptr) return std::nullopt;
  return is_negative ? -number->value : number->value;
}

bool is_beyond_range(const ast::Term& term, const ast::Domain& domain) {
  const auto* type = ast::dyn_cast<ast::RangeDomain>(&domain);
  const std::optional<double> value = number_of(term);
  if (type == nullptr || !value) return false;
  const auto* range = ast::cast<ast::RangeTerm>(type->range);
  return *value < number_of(*range->low).value_or(*value) ||
         *value > number_of(*range->high).value_or(*value);
}

std::optional<ValueKind> kind_of_literal(Context& context, const ast::Term& term) {
  if (const Symbol* constant = named_constant(context, term)) {
    const bool is_constructor = constant->kind == SymbolKind::Tag && as_bare_name(&term) == nullptr;
    return is_constructor ? ValueKind::List : ValueKind::Element;
  }
  using Kind = std::optional<ValueKind>;
  return llvm::TypeSwitch<const ast::Term*, Kind>(&term)
      .Case([](const ast::UndefLiteral*) { return ValueKind::Undef; })
      .Case([](const ast::BoolLiteral*) { return ValueKind::Bool; })
      .Case([](const ast::NumberLiteral*) { return ValueKind::Real; })
      .Case([](const ast::StringLiteral*) { return ValueKind::String; })
      .Case([](const ast::MapTerm*) { return ValueKind::Map; })
      .Case([](const ast::UnaryTerm* unary) {
        return number_of(*unary) ? Kind(ValueKind::Real) : std::nullopt;
      })
      .Case([](const ast::CollectionTerm* collection) {
        if (collection->collection == ast::Collection::Sequence) return ValueKind::List;
        return collection->collection == ast::Collection::Set ? ValueKind::Set : ValueKind::Bag;
      })
      .Default([](const ast::Term*) { return std::nullopt; });
}

Verdict misfit_among(Context& context, llvm::ArrayRef<const ast::Term*> items,
                     const std::vector<ast::Field>& fields, const Symbol& type, Verdict whole) {
  if (items.size() != fields.size()) return whole;
  for (const auto& [item, field] : llvm::zip(items, fields)) {
    if (Verdict found = find_misfit(context, *item, *field.domain, *type.home)) return found;
  }
  return std::nullopt;
}

/// For a list literal or a constructor.
Verdict misfit_of_list(Context& context, const ast::Term& term, const Symbol& type, Verdict whole) {
  const auto* product = ast::dyn_cast<ast::ProductDecl>(type.declaration);
  const auto* list = ast::dyn_cast<ast::CollectionTerm>(&term);
  if (list == nullptr) {
    const bool may_fit = product != nullptr || named_constant(context, term)->data_type == &type;
    return may_fit ? std::nullopt : whole;
  }
  const llvm::ArrayRef<const ast::Term*> items = list->elements;
  if (product != nullptr) return misfit_among(context, items, product->fields, type, whole);
  if (items.empty()) return whole;
  if (!kind_of_literal(context, *items[0])) return std::nullopt;
  const Symbol* tag = bare_symbol(context, items[0]);
  if (tag == nullptr || tag->data_type != &type) return whole;
  return misfit_among(context, items.drop_front(), variant_of(*tag).fields, type, whole);
}

}  // namespace

Verdict find_misfit(Context& context, const ast::Term& term, const ast::Domain& domain,
                    Namespace& home) {
  const std::optional<ValueKind> kind = kind_of_literal(context, term);
  if (!kind) return std::nullopt;
  const Symbol* type = nullptr;
  {
    const TopLevel top_level(context, home);
    type = find_type(context, domain);
  }
  const Verdict whole = LiteralMisfit{&term, type_name(context, domain)};
  bool may_fit = true;
  if (type == nullptr) {
    may_fit = !ast::isa<ast::RangeDomain>(domain) || kind == ValueKind::Real;
  } else if (type->kind == SymbolKind::DataType) {
    return kind == ValueKind::List ? misfit_of_list(context, term, *type, whole) : whole;
  } else if (type->kind == SymbolKind::Enum) {
    may_fit = kind == ValueKind::Element &&
              named_constant(context, term)->element.family == type->element.family;
  } else if (type->kind == SymbolKind::Background) {
    const auto& background = std::get<Background>(type->builtin->meaning);
    may_fit = background.test != nullptr ? background.type != TypeKind::Rule
                                         : (background.kinds & kind_mask(*kind)) != 0;
  }
  return may_fit ? std::nullopt : whole;
}

void warn_of_initial_misfit(Context& context, const ast::FunctionDecl& signature,
                            const ast::Term& value) {
  const ast::Domain& codomain = *signature.codomain;
  const Verdict misfit = is_beyond_range(value, codomain)
                             ? LiteralMisfit{&value, type_name(context, codomain)}
                             : find_misfit(context, value, codomain, *context.scope.names);
  if (!misfit || ast::isa<ast::UndefLiteral>(value)) return;
  context.diagnostics.report(misfit->term->span, diag::common::kInitialMisfit,
                             context.sources.text(misfit->term->span), signature.name.text,
                             misfit->type);
}

}  // namespace asmc::sema::coreasm
