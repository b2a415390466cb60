// What the global names of a CoreASM specification stand for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/ast/ast.h"
#include "sema/ir/model.h"

namespace asmc::sema::coreasm {

struct Builtin;
struct Namespace;

enum class SymbolKind : std::uint8_t {
  State,       ///< A stored function, declared or not.
  Universe,    ///< Stored too, as `functions[1]`.
  Enum,        ///< Its members are those of `family`.
  Constant,    ///< A member of an enum or a universe, or a declared agent.
  Derived,     ///< Computed by `routine`: a derived or native function, or a field's accessor.
  Rule,        //
  Builtin,     ///< A function of the library.
  Background,  ///< A built-in set of values, such as NUMBER.
  DataType,    ///< Declared by `data` or `product`.
  Tag,         ///< A constant, and with arguments a constructor.
  Module,      //
};

/// How the text uses a stored function, for the warnings.
struct Usage {
  std::optional<Span> first_read;
  /// Where it is first called, in the hope that it holds a rule.
  std::optional<Span> first_call;
  /// Also set when it is handed to something that might write it.
  bool written = false;
  /// The first use with each number of arguments.
  std::map<std::size_t, Span> arities;
};

struct Symbol {
  SymbolKind kind = SymbolKind::State;
  std::string name;
  /// Where it is declared, or else first used. Invalid for the library's.
  Span span;
  /// Where the names in its declaration are looked up. Null for the library's.
  Namespace* home = nullptr;
  /// Null if it is the library's, or an undeclared function.
  const ast::Decl* declaration = nullptr;

  // State and Universe.
  Role role = Role::Controlled;
  /// Whether all module instances and ambients see the same locations.
  bool global = false;
  /// One for each number of arguments in use.
  std::map<std::size_t, FunctionId> functions;
  /// Takes no arguments, and gives the value of `initially`.
  std::optional<RoutineId> initially;
  /// Where initial values are needed lazily: a static function that holds that value.
  std::optional<FunctionId> table;
  Usage usage;

  /// For a Constant or a Tag. An Enum, a Universe and a DataType have only the family.
  Element element;
  /// For a Builtin or a Background.
  const Builtin* builtin = nullptr;
  /// For a Tag, the type that declares it.
  Symbol* data_type = nullptr;
  /// For a DataType.
  DataId data;

  // Made on demand.
  std::optional<RoutineId> routine;
  /// A rule's second form, whose last parameter is `result`.
  std::optional<RoutineId> routine_with_result;
  std::optional<CodeId> code;
  std::optional<TypeId> type;

  bool is_stored() const { return kind == SymbolKind::State || kind == SymbolKind::Universe; }
  /// Whether it stands for a set of values.
  bool is_type() const {
    return kind == SymbolKind::Universe || kind == SymbolKind::Enum ||
           kind == SymbolKind::Background || kind == SymbolKind::DataType;
  }
  bool is_undeclared() const { return kind == SymbolKind::State && home && !declaration; }
};

/// The names of one file and of what it includes. An imported or fetched file has its own.
struct Namespace {
  FileId file;
  PluginSet plugins;
  /// In the order written, with each `include` replaced by what it holds.
  ast::Decls declarations;
  std::map<std::string, Symbol*, std::less<>> symbols;
};

/// What a symbol is, as in "it is a derived function".
std::string describe(const Symbol& symbol);

/// "1 argument", "no fields".
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace asmc::sema::coreasm
