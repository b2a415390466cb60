// Checks the definitions of domains, functions and rules.
#pragma once

#include <vector>

#include "sema/asmetal/body.h"

namespace asmc::sema::asmetal {

/// A function may be declared in one file and defined in another, so this takes all modules at
/// once.
void check_definitions(Context& context);

/// The function that a definition or an initial value is for. Null if there is none, which has then
/// been reported.
FunctionSymbol* find_defined(Context& context, const Scope& scope,
                             const ast::FunctionDefinition& definition);

/// The parameters and the body of a definition or an initial value of `function`.
Routine check_function_body(Body& body, const FunctionSymbol& function,
                            const ast::FunctionDefinition& definition);

/// The set that a definition or an initial value gives a concrete domain.
Node check_members(Body& body, const Domain* domain, const ast::DomainDefinition& definition);

/// "an enum", "a dynamic subset" and so on.
const char* describe(const Domain& domain);

}  // namespace asmc::sema::asmetal
