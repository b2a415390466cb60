// Algebraic data: constructors, accessors and `as`.
//
// A value of a data type is a list. checks.h tells how its fields are checked in constant time.
#pragma once

#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

const ast::Variant& variant_of(const Symbol& tag);

Constructor constructor_of(const Symbol& tag, std::size_t fields);
/// Of a value that is known to have the tag; or, without one, to be a list that is long enough.
Node field_of(const Symbol* tag, Node value, std::size_t index);

/// Whether a value is a list with this tag and the right number of fields.
Node has_tag(const Symbol& tag, Node value);

Node translate_constructor(Context& context, Symbol& tag, const ast::ApplyTerm& term);
/// `instance` is given if the type checker has seen the fields, and then it is what they make.
Node construct(Context& context, Symbol& tag, std::vector<Node> fields, Span span,
               typing::TypeRef instance = nullptr);
Node translate(Context& context, const ast::CastTerm& term);

/// The body of the accessor for the fields that have the routine's name.
void define_accessor(Context& context, Routine& routine);

/// Reports a constructor, in a term or a pattern, with the wrong number of fields.
bool check_field_count(Context& context, const Symbol& tag, std::size_t given, Span span);

}  // namespace asmc::sema::coreasm
