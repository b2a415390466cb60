// Questions about the CoreASM tokens ahead, where one token does not decide what comes.
#pragma once

#include "frontend/syntax/tokens.h"

namespace asmc::syntax::coreasm {

bool starts_term(Cursor at);
bool starts_declaration(Cursor at);

// Past the operands and operators from `at` on. It stops early at a term that binds a variable
// or holds a rule, whose end only the parser can find.
Cursor skip_term(Cursor at);

// The predicates of the grammar.

// After `derived f =`, at a body that can only be a rule.
bool is_rule_body(Cursor at);
// After the name of a type, at a `(` that is its own, and does not begin what follows a cast.
bool opens_type_arguments(Cursor at);
// After the name of an option.
bool is_option_value(Cursor at);
// After the second rule of the `seq` at `opener`, at a third one that is part of it.
bool continues_seq(Cursor opener, Cursor at);
// After `do`, at an `if` that has no `then`.
bool opens_if_clause(Cursor at);
// After `do`, at `TERM times`.
bool opens_times_clause(Cursor at);
// After a pattern, at a `:` that means head and tail.
bool continues_pattern(Cursor at);

}  // namespace asmc::syntax::coreasm
