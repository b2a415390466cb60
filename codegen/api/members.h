// The members of one generated class, which is a thin, typed face on `asmc::Instance`.
#pragma once

#include <string>

#include "codegen/api/api.h"
#include "codegen/api/scope.h"
#include "codegen/api/types.h"

namespace asmc::codegen::api {

/// A class as it is being written.
struct ClassText {
  /// `Typed`, and `Store::Typed`.
  std::string name;
  std::string path;
  /// The names that its members have taken, and those of them that are types.
  Scope scope;
  Scope type_names;
  /// For its body, and for the source file.
  std::string members;
  std::string definitions;
};

/// What becomes of the getter of a function that is always undef.
enum class IdleGetters : std::uint8_t { Deprecated, Omitted };

bool is_input(const sema::Function& function);
/// Those that a host program can set or get.
std::vector<sema::FunctionId> visible_functions(const sema::Declarations& model);
Parameters parameters_of(const sema::Function& function, const Types& types);

/// The constructor, the natives, the setters and the getters.
void add_functions(ClassText& text, const loops::Program& program, const Survey& survey,
                   const Types& types, const std::string& factory, IdleGetters idle_getters);

/// A class for each module, with a method for each entry, and the ways to get an instance of it.
void add_modules(ClassText& text, const loops::Program& program, const Survey& survey,
                 const Types& types);

/// `{3, 1}`
std::string braced_indexes(llvm::ArrayRef<sema::TypeId> types);

}  // namespace asmc::codegen::api
