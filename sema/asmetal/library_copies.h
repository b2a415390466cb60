// Tells a project's copy of a built-in library from a library of its own that has the name.
#pragma once

#include <optional>
#include <string_view>

#include "frontend/ast/ast.h"
#include "frontend/source.h"

namespace asmc::sema::asmetal {

/// The library that a file's name spells, in capitals or small letters.
std::optional<std::string_view> library_named(std::string_view name);

/// Whether the built-in library has all that the file offers, with the same meaning.
bool is_copy_of(std::string_view library, ast::Unit& file);

/// Whether the library has functions that AsmetaL cannot define, and that a file only declares.
bool has_primitives(std::string_view library);
/// Removes the file's declarations of those, so that it can import them.
void drop_primitives(std::string_view library, ast::Unit& file);

}  // namespace asmc::sema::asmetal
