// What the names of an AsmetaL model stand for, and which of them each file sees.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/ast/ast.h"
#include "sema/asmetal/domains.h"
#include "sema/ir/node.h"

namespace asmc::sema::asmetal {

struct Builtin;
struct Module;

struct FunctionSymbol {
  std::string name;
  Span span;
  ast::FunctionClass function_class = ast::FunctionClass::Static;
  DomainList parameters;
  const Domain* codomain = nullptr;
  /// Null for a row of the standard library, and for a local function.
  const Module* module = nullptr;

  // What it is made of: exactly one of these three.
  const Builtin* builtin = nullptr;
  FunctionId stored;
  RoutineId routine;

  /// Of a routine, once a file is found to define it.
  const ast::FunctionDefinition* definition = nullptr;
  /// Of a constant that names an element of an abstract domain.
  std::optional<Element> element;
};

struct RuleSymbol {
  const ast::RuleDecl* declaration = nullptr;
  const Module* module = nullptr;
  DomainList parameters;
  /// What a turbo rule declares that it returns, or null.
  const Domain* result = nullptr;
  RoutineId routine;
  /// Made when the rule is first used as a value.
  CodeId code;

  const std::string& name() const { return declaration->name.text; }
};

struct EnumConstant {
  const Domain* domain = nullptr;
  Element element;
  Span span;
};

/// Overloads are in the order in which they became visible.
struct Scope {
  std::map<std::string, const Domain*> domains;
  std::map<std::string, EnumConstant> constants;
  std::map<std::string, std::vector<FunctionSymbol*>> functions;
  std::map<std::string, std::vector<RuleSymbol*>> rules;
  /// For a rule or a computed function, where a later import has another of that name.
  std::map<RoutineId, Span> hidden;

  void add_all(const Scope& other);
  /// Adds what `other` calls `name`, and an enum's constants with it. False if there is nothing.
  bool add_named(const Scope& other, const std::string& name);
};

/// A file's declarations of one kind, or an initial state's.
template <class Decl>
std::vector<const Decl*> select(const ast::Decls& decls) {
  std::vector<const Decl*> selected;
  for (const ast::Decl* decl : decls) {
    if (const auto* match = ast::dyn_cast<Decl>(decl)) selected.push_back(match);
  }
  return selected;
}

struct Module {
  std::string name;
  /// Null for the standard library, which is a table.
  std::unique_ptr<ast::Unit> unit;
  bool is_built_in = false;
  Scope visible;
  /// Absent without an `export` clause.
  std::optional<Scope> exported;
  /// Null if it has none.
  const RuleSymbol* main_rule = nullptr;

  template <class Decl>
  std::vector<const Decl*> select() const {
    return unit == nullptr ? std::vector<const Decl*>() : asmetal::select<Decl>(unit->decls);
  }
};

template <class Symbol>
llvm::ArrayRef<Symbol*> overloads(const std::map<std::string, std::vector<Symbol*>>& table,
                                  const std::string& name) {
  const auto found = table.find(name);
  if (found == table.end()) return {};
  return found->second;
}

/// The one of the symbols that has the same parameters, or null. Anything can overload a library.
template <class Symbol>
Symbol* find_alike(llvm::ArrayRef<Symbol*> symbols, const Symbol& symbol) {
  for (Symbol* other : symbols) {
    const bool is_library = other->module == nullptr || other->module->is_built_in;
    if (other == &symbol || (!is_library && other->parameters == symbol.parameters)) return other;
  }
  return nullptr;
}

/// For "did you mean".
template <class Value>
std::vector<std::string> names_in(const std::map<std::string, Value>& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& entry : table) names.push_back(entry.first);
  return names;
}

/// "built in", "monitored", "static" and so on.
std::string_view describe(const FunctionSymbol& function);

}  // namespace asmc::sema::asmetal
