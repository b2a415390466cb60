// The tests of types at run time.
//
// A *misfit* is undef if a value has a type, or else the list of a part that does not fit and of
// what is wrong with that part. A list, set, bag or map remembers a type that it was built as, or
// was once found to have, so that to test it again takes constant time.
#pragma once

#include <cstddef>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

// These take a type without parameters, and copy `value`.

Node misfit_of(Context& context, typing::TypeRef type, const Node& value);
Node has_type(Context& context, typing::TypeRef type, const Node& value);
/// A test that is true only if the value has the type, and that calls nothing.
Node plainly_fits(Context& context, typing::TypeRef type, const Node& value);

/// `fits` if the misfit is undef, and else what `refuse` makes of it.
Node unless_misfit(Context& context, Node found, Node fits,
                   llvm::function_ref<Node(const Node&)> refuse);

/// A term with the same value, which fails unless that passes the check.
Node checked(Context& context, Node value, const typing::Check& check);

// What the type checker has asked for, if anything.

/// Adds the sort and the checks of a term to its translation.
Node with_type(Context& context, const ast::Term& term, Node value);
/// For a value that goes to this location, or to the variable of this call.
Node checked_arrival(Context& context, const ast::Node& site, Node value);
/// Runs a rule that may have assigned the location, and then checks what it holds.
Node then_check(Context& context, Node rule, const ast::Term& location);
/// For an argument that the checker has not seen.
Node guarded(Context& context, const Symbol& routine, std::size_t index, Node argument);

}  // namespace asmc::sema::coreasm
