// Turns a file's signature, and the heads of its rules, into symbols.
#pragma once

#include <string>

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

void declare_all(Context& context, Module& module);

/// Gives a function its storage or its routine, and keeps it. It enters no scope.
FunctionSymbol& add_function(Context& context, FunctionSymbol symbol);

/// These report an unknown name, and then give the erroneous domain.
const Domain* resolve_domain(Context& context, const Scope& scope, const ast::Name& name);
const Domain* resolve_domain(Context& context, const Scope& scope, const ast::Domain& domain);
DomainList resolve_domains(Context& context, const Scope& scope, const ast::Domains& domains);
DomainList resolve_domains(Context& context, const Scope& scope, const ast::Parameters& parameters);

/// Domains and enum constants can be used from any loaded file, but that draws a warning. Gives the
/// scope that has the name, or null.
const Scope* find_unexported(Context& context, const ast::Name& name);

void report_declared_twice(Context& context, const char* what, const ast::Name& name, Span earlier);

/// Reports that there is no `what` of this name, with a likely spelling or the missing import.
void report_undeclared(Context& context, const char* what, const ast::Name& name,
                       const std::vector<std::string>& visible);

}  // namespace asmc::sema::asmetal
