// The types that a model writes, in declarations and annotations.
#pragma once

#include <set>
#include <string>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm::typing {

/// What a name that is no type means.
struct TypeNames {
  std::set<std::string> parameters;
  /// In a signature, a parameter is introduced by its use.
  bool introduces_parameters = false;
  /// The old form of `function` may name anything.
  bool admits_unknown = false;
};

/// Reads a domain in the current namespace, the first time that it is asked for, and reports what
/// is wrong with it.
TypeRef read_type(Context& context, const ast::Domain& domain, TypeNames& names);
/// The same, for where the checker has been before.
TypeRef written_type(Context& context, const ast::Domain& domain);

/// What the name of a background, an enum, a universe or a data type stands for.
TypeRef type_of(Context& context, Symbol& type);

/// Whether it has parameters or is one. Such a type is binding wherever it is written, as an
/// annotation is.
bool is_binding(Context& context, const ast::Domain& domain);

/// Reads the declarations of all data types, and tells which universes are closed.
void read_declared_types(Context& context);

}  // namespace asmc::sema::coreasm::typing
