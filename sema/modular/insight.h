// The terms by which axioms, properties and scenarios see into modules: `Counter` for its
// instances, and `Counter.n(c)`. Each is a call of a routine of that name.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// Gives the main file the names of the modules that it only fetches, where it has no other use
/// for them.
void introduce_modules(Context& context);

Node translate_instances(Context& context, Symbol& module, Span span);
/// It is a place if what it names is one.
Node translate_private(Context& context, const ast::PrivateTerm& term);

/// Once every routine has its body: reports those of these terms that a rule can come to.
void check_insight(Context& context);

}  // namespace asmc::sema::modular
