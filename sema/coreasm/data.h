// Algebraic data: constructors, accessors and `as`.
//
// A value of a data type is a list. It remembers a type that it was built as, or was once found to
// have, so that checking a constructor's fields "all the way down" takes constant time.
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
/// Copies `value`.
Node has_data_type(Context& context, Symbol& type, const Node& value);

/// `Tag(a, b)`, which is also checked at compile time.
Node translate_constructor(Context& context, Symbol& tag, const ast::ApplyTerm& term);
Node construct(Context& context, Symbol& tag, std::vector<Node> fields, Span span);
Node translate(Context& context, const ast::CastTerm& term);

/// The body of the accessor for the fields that have the routine's name.
void define_accessor(Context& context, Routine& routine);

/// Reports a constructor, in a term or a pattern, with the wrong number of fields.
bool check_field_count(Context& context, const Symbol& tag, std::size_t given, Span span);

/// A literal, or part of one, that cannot have the type that is due there.
struct LiteralMisfit {
  const ast::Term* term;
  std::string type;
};
/// The domain is written in the namespace `home`, and the term in the current scope.
std::optional<LiteralMisfit> find_misfit(Context& context, const ast::Term& term,
                                         const ast::Domain& domain, Namespace& home);
void warn_of_initial_misfit(Context& context, const ast::FunctionDecl& signature,
                            const ast::Term& value);

}  // namespace asmc::sema::coreasm
