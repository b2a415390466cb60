// The functions and backgrounds that CoreASM's plugins define.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Makes the term that a call stands for.
using Expansion = Node (*)(Context& context, const Build& build, std::vector<Node> arguments);

struct Background {
  /// The kinds of its members, unless there is a `test`.
  std::uint32_t kinds = 0;
  Expansion test = nullptr;
  /// What inputs of this type are read as.
  TypeKind type = TypeKind::Any;
};

/// A name with one number of arguments.
struct Builtin {
  std::string_view name;
  /// None for the kernel's.
  std::optional<Plugin> plugin;
  std::size_t arity;
  /// One with a source is monitored.
  std::variant<const Operation*, Expansion, Source, double, Background> meaning;

  bool is_loaded(PluginSet plugins) const { return !plugin || plugins.has(*plugin); }
};

llvm::ArrayRef<Builtin> all_builtins();
/// The first row of this name among the given plugins, or null.
const Builtin* find_builtin(std::string_view name, PluginSet plugins);
/// The row of the same name with so many arguments, or null.
const Builtin* find_overload(const Builtin& builtin, std::size_t arity);
Symbol symbol_for(const Builtin& builtin);

/// With the wrong number of arguments, a call fails if one with the wrong kinds would.
Node apply_builtin(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span);

}  // namespace asmc::sema::coreasm
