// What a name means in a term: a variable, or else a symbol applied to its arguments.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

Node translate(Context& context, const ast::ApplyTerm& term);
Node translate(Context& context, const ast::ComputedApplyTerm& term);
Node translate(Context& context, const ast::ReferenceTerm& term);

/// Whether it can be applied to arguments, and so has a function value.
bool is_function(const Symbol& symbol);

/// The symbol that a term denotes if it is a bare name and no variable, or else null.
Symbol* bare_symbol(Context& context, const ast::Term* term);

/// Takes note of a use. Gives what stands in its place if an option forbids it.
std::optional<Node> note_use(Context& context, Symbol& symbol, const ast::ApplyTerm& term);

/// What is applied in `v(a)`, where `v` is a variable.
Node callee_of(const Context& context, VariableId variable, Span span);
/// The global function that `v(a)` means whenever the variable `v` holds nothing to apply.
Symbol* hidden_function_of(Context& context, const ast::Name& name);

// These report nothing, and take no note of the use.

/// A place if the symbol is a stored function.
Node apply_symbol(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span);
/// What the name stands for without arguments: for a universe or a rule, the thing itself.
Node bare_value(Context& context, Symbol& symbol, Span span);
/// The members of a universe or an enum, as a set.
Node members_of(Context& context, Symbol& symbol, Span span);

Diagnostic& warn_of_argument_count(Context& context, const Symbol& symbol, std::size_t expected,
                                   std::size_t given, Span span);

}  // namespace asmc::sema::coreasm
