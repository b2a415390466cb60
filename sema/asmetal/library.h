// The four libraries that every AsmetaL model can import.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "sema/asmetal/body.h"

namespace asmc::sema::asmetal {

inline constexpr std::string_view kStandardLibrary = "StandardLibrary";
inline constexpr std::string_view kTimeLibrary = "TimeLibrary";
inline constexpr std::string_view kImportLibraryHint =
    "write 'import StandardLibrary' before the signature";

/// A call of a built-in function, whose arguments have been checked.
struct BuiltinCall {
  Context& context;
  /// Those in scope at the call.
  llvm::ArrayRef<BoundVariable> variables;
  const Builtin& builtin;
  Build build;
  std::vector<Node> arguments;

  Node take(std::size_t index) { return std::move(arguments[index]); }
  Node operate(const Operation& operation) {
    return build.operate(operation, std::move(arguments));
  }
};

/// A row of the standard library.
struct Builtin {
  using Expansion = Node (*)(BuiltinCall&);

  std::string_view name;
  /// Such as "Seq(D), Natural -> D". A last parameter of `...` stands for any further arguments,
  /// which are also those of a single tuple.
  std::string_view signature;
  /// An operation, or the nodes that it is short for.
  std::variant<const Operation*, Expansion> meaning;

  bool is_variadic() const { return signature.find("...") != std::string_view::npos; }
};

/// Of the rows with one name, the first that fits is taken.
llvm::ArrayRef<Builtin> standard_functions();
bool is_standard_function(std::string_view name);

/// The names that the standard library exports.
Scope declare_standard_library(Context& context);

Node call_builtin(Body& body, const Builtin& builtin, std::vector<Node> arguments, Span span);

/// The location in which a turbo rule leaves its result.
FunctionId result_function(Context& context);

/// Which clock a monitored function of this name is, if any.
Source clock_named(std::string_view name);

/// The text of one of the libraries that are written in AsmetaL.
std::optional<std::string_view> library_text(std::string_view name);

}  // namespace asmc::sema::asmetal
