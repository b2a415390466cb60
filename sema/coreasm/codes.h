// Rules and functions as values.
#pragma once

#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// The value that `@name` denotes.
Node code_literal(Context& context, Symbol& symbol, Span span);

/// Applies a function value or a collection. Anything else fails.
Node apply_value(Context& context, Node callee, std::vector<Node> arguments, Span span);
/// The same as a place, which is a location if the callee is a stored function.
Node apply_value_as_place(Context& context, Node callee, std::vector<Node> arguments, Span span);

/// As `entries_of` for a function value or a collection; undef for anything else.
Node entries_of_value(Context& context, Node value);

/// `rule (x, y) body`.
Node translate(Context& context, const ast::RuleTerm& term);

/// A rule value whose body `translate_body` makes: without a location for `result`, and also with
/// one if the specification may call for that.
Node rule_value(Context& context, std::vector<VariableId> parameters, Span span,
                llvm::function_ref<Node(std::optional<VariableId> result)> translate_body);

/// A rule value tells the arguments of `l <- r(a)` from those of `r(a, l)` by their number, so the
/// former are followed by so many unused ones.
std::size_t result_padding(Context& context);

}  // namespace asmc::sema::coreasm
