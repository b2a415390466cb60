// The types of library functions. Most follow from the rows of their operations.
#include "sema/coreasm/library.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/expansions.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// The items that reach the result of an operation.
Inferred items_passed(Checker& checker, const Operation& operation, const ast::ApplyTerm& term) {
  std::optional<Inferred> items;
  for (std::size_t index = 0; index < term.arguments.size(); ++index) {
    const ast::Term& argument = *term.arguments[index];
    const Operand operand = operation.operand(index);
    if (operand != Operand::Item && operand != Operand::Items) continue;
    if (operand == Operand::Items) {
      expect_items(checker, argument, "this argument of '" + term.name.text + "'");
    }
    items = checker.join(items.value_or(checker.nothing()), operand == Operand::Item
                                                                ? checker.known(argument)
                                                                : items_of(checker, argument));
  }
  return items.value_or(checker.unknown());
}

Inferred infer_operation(Checker& checker, const Operation& operation, const ast::ApplyTerm& term) {
  if (&operation == &lib::kCons) checker.meanings[&term] = Meaning::Cons;
  if (&operation == &lib::kPositions)
    return checker.collection_of(Kind::List, checker.basic(Kind::Number));
  switch (operation.yield()) {
    case Yield::Bool:
      return checker.basic(Kind::Boolean);
    case Yield::Size:
    case Yield::Number:
      return checker.basic(Kind::Number);
    case Yield::String:
      return checker.basic(Kind::String);
    case Yield::List:
      return checker.collection_of(Kind::List, items_passed(checker, operation, term));
    case Yield::Set:
      return checker.collection_of(Kind::Set, items_passed(checker, operation, term));
    case Yield::Item:
      return items_passed(checker, operation, term);
    default:
      return &operation == &lib::kPairsToMap ? checker.basic(Kind::Map) : checker.unknown();
  }
}

/// What `@f` gives when it is applied to so many arguments.
Inferred result_of(Checker& checker, const ast::Term& function, std::size_t arity) {
  const auto* reference = ast::dyn_cast<ast::ReferenceTerm>(&function);
  if (reference == nullptr || checker.find_local(reference->name.text) != nullptr) {
    return checker.unknown();
  }
  const Symbol* symbol = checker.context.find(reference->name.text);
  const auto found = checker.signatures.find(symbol != nullptr ? symbol->declaration : nullptr);
  if (found == checker.signatures.end() || found->second.parameters.size() != arity) {
    return checker.unknown();
  }
  return derive([&](TypeRef type) { return checker.table.erase(type); },
                checker.read(found->second.result));
}

/// A collection of the kind of `source`.
Inferred refilled(Checker& checker, const Inferred& source, const Inferred& item) {
  return derive(
      [&](TypeRef whole, TypeRef part) {
        if (whole->is(Kind::Never)) return whole;
        const bool keeps_kind = whole->is_collection() && !whole->is(Kind::Map);
        return keeps_kind ? checker.table.make({whole->kind, {part}}) : checker.table.any();
      },
      source, item);
}

Inferred infer_expansion(Checker& checker, Expansion expansion, const ast::ApplyTerm& term) {
  const ast::Terms& arguments = term.arguments;
  if (expansion == expand::domain || expansion == expand::range) return checker.basic(Kind::Set);
  expect_items(checker, *arguments[0], "this argument of '" + term.name.text + "'");
  const Inferred& source = checker.known(*arguments[0]);
  if (expansion == expand::map)
    return refilled(checker, source, result_of(checker, *arguments[1], 1));
  if (expansion == expand::filter)
    return refilled(checker, source, items_of(checker, *arguments[0]));
  if (expansion == expand::zip_with) {
    return checker.collection_of(Kind::List, result_of(checker, *arguments[2], 2));
  }
  if (expansion == expand::fold_left || expansion == expand::fold_right) {
    return checker.join(checker.known(*arguments[2]), result_of(checker, *arguments[1], 2));
  }
  const bool counts = expansion == expand::size || expansion == expand::sum;
  return counts ? checker.basic(Kind::Number) : checker.unknown();
}

}  // namespace

Inferred infer_builtin(Checker& checker, const Symbol& symbol, const ast::ApplyTerm& term) {
  const Builtin* row = find_overload(*symbol.builtin, term.arguments.size());
  if (row == nullptr) return checker.unknown();
  if (const auto* operation = std::get_if<const Operation*>(&row->meaning)) {
    return infer_operation(checker, **operation, term);
  }
  if (const auto* expansion = std::get_if<Expansion>(&row->meaning)) {
    return infer_expansion(checker, *expansion, term);
  }
  const auto* source = std::get_if<Source>(&row->meaning);
  if (source != nullptr && *source == Source::FileLines) {
    return {checker.table.list_of(checker.table.basic(Kind::String)), checker.table.any()};
  }
  return checker.basic(source != nullptr && *source == Source::Prompt ? Kind::String
                                                                      : Kind::Number);
}

}  // namespace asmc::sema::coreasm::typing
