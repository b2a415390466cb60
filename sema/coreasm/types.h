// The types that signatures, data declarations and `as` name.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// The background, enum, universe or data type that a domain names; null for a range, and for an
/// unknown name, which a signature may hold.
Symbol* find_type(Context& context, const ast::Domain& domain);
/// The one that a type is, or is an instance of. It must be no range.
Symbol& symbol_of(Context& context, typing::TypeRef type);
std::string type_name(const Context& context, const ast::Domain& domain);

/// A type as the sort of a term, which needs no list of its members.
TypeId sort_of(Context& context, Symbol& type);
/// An instance becomes a type of its own, with its arguments in the place of the parameters.
TypeId sort_of(Context& context, typing::TypeRef type);
DataId data_of(Context& context, typing::TypeRef type);
/// The same for what inference has found, which may be more than a sort can say.
TypeId inferred_sort(Context& context, typing::TypeRef type);
/// How inputs of the type are read.
TypeId declared_type(Context& context, const ast::Domain& domain);
/// Fills in the fields of a data type, or of an instance of one.
void define_fields(Context& context, typing::TypeRef type);
std::vector<TypeId> declared_types(Context& context, const ast::Domains& domains);

// Whether a value has a type. Both copy `value`.

/// An element that was made for a universe counts as its member, even before it has joined.
Node has_type(Context& context, Symbol& type, const Node& value);
Node has_type(Context& context, const ast::Domain& domain, const Node& value);

/// The `Function::check` that `option Signature.TypeChecking` asks for.
RoutineId update_check(Context& context, const ast::FunctionDecl& signature, std::size_t arity);

}  // namespace asmc::sema::coreasm
