// What single parts of the translation of CoreASM keep for themselves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "sema/coreasm/symbols.h"
#include "sema/coreasm/typing/type.h"

namespace asmc::sema::coreasm {

struct Files {
  /// Null for a file with an error.
  std::map<FileId, Namespace*> loaded;
  std::set<FileId> being_loaded;
};

/// The first of each declaration that files share if they repeat it, by its text.
struct SharedDeclarations {
  std::map<std::string, std::pair<const Namespace*, const ast::Decl*>> by_text;
};

/// A function value gets a routine for each number of arguments with which any value is applied.
struct FunctionValues {
  std::map<CodeId, Symbol*> symbols;
  std::set<std::size_t> arities;
  /// Gives the entries of whichever function it is handed.
  std::optional<RoutineId> entries;
};

/// What the model has for each type of the checker's. All are made on demand.
struct Instances {
  std::map<typing::TypeRef, TypeId> sorts;
  /// The routines that find a part that does not fit, and those that note the type in a value.
  std::map<typing::TypeRef, RoutineId> searches;
  std::map<typing::TypeRef, RoutineId> notes;
  /// What a collection remembers its type by.
  std::map<typing::TypeRef, std::int64_t> collection_numbers;
};

struct AgentStatus {
  /// True for a suspended agent, and for a terminated one.
  std::optional<FunctionId> passed_over;
  std::optional<FunctionId> terminated;
};

struct Steps {
  /// Dynamic: the pair of the path so far and the name of the rule that is running.
  VariableId path;
  FunctionId unfinished;
  std::map<const ast::StepRule*, FunctionId> positions;
};

struct Trees {
  Namespace* library = nullptr;
  std::optional<FamilyId> family;
};

}  // namespace asmc::sema::coreasm
