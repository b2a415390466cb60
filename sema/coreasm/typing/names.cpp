// The type of a name: a variable, or else a symbol applied to its arguments.
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// What a collection gives as a function of one argument.
Inferred indexed(Checker& checker, const Inferred& collection, const ast::Terms& arguments) {
  TypeTable& table = checker.table;
  if (arguments.size() != 1) return checker.unknown();
  return derive(
      [&](TypeRef type) {
        if (type->is(Kind::List) || type->is(Kind::Map)) return type->arguments.back();
        if (type->is(Kind::Set)) return table.basic(Kind::Boolean);
        if (type->is(Kind::Never)) return type;
        return type->is(Kind::Bag) ? table.basic(Kind::Number) : table.any();
      },
      collection);
}

Inferred infer_local(Checker& checker, const ast::ApplyTerm& term) {
  infer_all(checker, term.arguments);
  const Local& local = *checker.find_local(term.name.text);
  if (checker.is_last_pass && local.parameter != nullptr) ++local.parameter->uses;
  if (term.arguments.empty()) {
    if (checker.is_last_pass && local.parameter != nullptr)
      checker.parameter_uses[&term] = local.parameter;
    if (local.checks_reads) add_check(checker, term, *local.place.due);
    return local.value;
  }
  // A name may stand for a function here, and a variable without a value lets its namesake show.
  const Symbol* namesake = checker.context.find(term.name.text);
  escape(checker, namesake);
  Inferred item = indexed(checker, local.value, term.arguments);
  if (local.is_by_name || local.checks_reads || namesake != nullptr ||
      is_target(checker.context, term.name.text)) {
    item.proved = checker.table.any();
  }
  return item;
}

Inferred infer_stored(Checker& checker, const Symbol& function,
                      llvm::ArrayRef<const ast::Term*> arguments) {
  const auto found = checker.stored.find(&function);
  if (found == checker.stored.end()) return checker.unknown();
  Stored& stored = found->second;
  if (arguments.size() != stored.arguments.size()) {
    // It is handed to a rule as a function, or an ambient is written out.
    escape(checker, &function);
    return checker.unknown();
  }
  for (const auto& [argument, due] : llvm::zip(arguments, stored.arguments)) {
    require(checker, *argument, due);
  }
  return checker.read(stored.contents);
}

/// A name that is read in another ambient or instance. A routine then checks its own arguments.
Inferred infer_elsewhere(Checker& checker, const Symbol* symbol,
                         llvm::ArrayRef<const ast::Term*> arguments) {
  if (checker.stored.contains(symbol) && symbol->is_stored())
    return infer_stored(checker, *symbol, arguments);
  escape(checker, symbol);
  return checker.unknown();
}

Inferred infer_routine(Checker& checker, const Symbol& symbol, const ast::ApplyTerm& term) {
  const auto found = checker.signatures.find(symbol.declaration);
  const bool is_rule = symbol.kind == SymbolKind::Rule;
  if (found != checker.signatures.end()) {
    Signature& callee = found->second;
    const bool is_rule_value =
        is_rule && term.arguments.empty() && !(term.has_parentheses && callee.has_result);
    if (!is_rule_value && term.arguments.size() == callee.parameters.size()) {
      const Inferred result = infer_call(checker, callee, term);
      return is_rule && !callee.has_result ? checker.basic(Kind::Rule) : result;
    }
  }
  infer_all(checker, term.arguments);
  if (checker.accessors.contains(&symbol)) return infer_access(checker, symbol, term);
  if (checker.stored.contains(&symbol)) return infer_stored(checker, symbol, term.arguments);
  escape(checker, &symbol);
  return is_rule && term.arguments.empty() ? checker.basic(Kind::Rule) : checker.unknown();
}

}  // namespace

Symbol* applied_symbol(Checker& checker, const ast::Term& term) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term);
  if (name == nullptr || checker.find_local(name->name.text) != nullptr) return nullptr;
  return checker.context.find(name->name.text);
}

Inferred constant_type(Checker& checker, const Symbol& constant) {
  if (constant.kind == SymbolKind::Tag) {
    const TypeRef type = checker.table.make({.kind = Kind::Tag, .symbol = constant.data_type});
    return {type, type, &constant};
  }
  Symbol* owner = checker.families.at(constant.element.family);
  return surely(checker.table.make({.kind = Kind::Element, .symbol = owner}));
}

Inferred infer(Checker& checker, const ast::ApplyTerm& term) {
  if (checker.find_local(term.name.text) != nullptr) return infer_local(checker, term);
  Symbol* symbol = checker.context.find(term.name.text);
  if (symbol != nullptr &&
      (symbol->kind == SymbolKind::Derived || symbol->kind == SymbolKind::Rule)) {
    return infer_routine(checker, *symbol, term);
  }
  infer_all(checker, term.arguments);
  if (symbol == nullptr) return checker.unknown();
  if (symbol->is_type()) {
    const bool has_members =
        symbol->kind == SymbolKind::Enum || symbol->kind == SymbolKind::Universe;
    if (has_members && term.arguments.empty()) checker.meanings[&term] = Meaning::Members;
    return term.arguments.empty() ? checker.unknown() : checker.basic(Kind::Boolean);
  }
  if (symbol->kind == SymbolKind::Tag || symbol->kind == SymbolKind::Constant) {
    checker.meanings[&term] = Meaning::Constant;
  }
  switch (symbol->kind) {
    case SymbolKind::State:
      return infer_stored(checker, *symbol, term.arguments);
    case SymbolKind::Builtin:
      return infer_builtin(checker, *symbol, term);
    case SymbolKind::Tag:
      return as_bare_name(&term) != nullptr ? constant_type(checker, *symbol)
                                            : infer_constructor(checker, *symbol, term);
    case SymbolKind::Constant:
      return term.arguments.empty() ? constant_type(checker, *symbol) : checker.unknown();
    default:
      return checker.unknown();
  }
}

Inferred infer(Checker& checker, const ast::ComputedApplyTerm& term) {
  const Inferred function = infer(checker, *term.function);
  infer_all(checker, term.arguments);
  return indexed(checker, function, term.arguments);
}

Inferred infer(Checker& checker, const ast::ReferenceTerm& term) {
  const Symbol* symbol = checker.context.find(term.name.text);
  escape(checker, symbol);
  if (const Local* local = checker.find_local(term.name.text)) {
    if (checker.is_last_pass && local->parameter != nullptr) ++local->parameter->uses;
    return checker.unknown();
  }
  if (symbol == nullptr) return checker.unknown();
  return checker.basic(symbol->kind == SymbolKind::Rule ? Kind::Rule : Kind::Function);
}

const Symbol* evaluated_symbol(Checker& checker, const ast::EvalTerm& term) {
  Context& context = checker.context;
  const bool is_global = term.ambient == ast::EvalAmbient::Global;
  const TopLevel top_level(context, is_global ? context.namespaces.front() : *context.scope.names);
  return context.find(term.name.text);
}

const Symbol* private_symbol(Checker& checker, const ast::PrivateTerm& term) {
  const auto home = checker.module_homes.find(term.module.text);
  if (home == checker.module_homes.end() || home->second == nullptr) return nullptr;
  const TopLevel top_level(checker.context, *home->second);
  return checker.context.find(term.name.text);
}

Inferred infer(Checker& checker, const ast::EvalTerm& term) {
  infer_all(checker, term.arguments);
  infer_all(checker, term.ambient_values);
  return infer_elsewhere(checker, evaluated_symbol(checker, term), term.arguments);
}

Inferred infer(Checker& checker, const ast::PrivateTerm& term) {
  infer_all(checker, term.arguments);
  const llvm::ArrayRef<const ast::Term*> arguments = term.arguments;
  const Symbol* symbol = private_symbol(checker, term);
  if (symbol != nullptr && !arguments.empty())
    return infer_elsewhere(checker, symbol, arguments.drop_front());
  for (const Namespace& names : checker.context.namespaces) {
    const auto namesake = names.symbols.find(term.name.text);
    if (namesake != names.symbols.end()) escape(checker, namesake->second);
  }
  return checker.unknown();
}

}  // namespace asmc::sema::coreasm::typing
