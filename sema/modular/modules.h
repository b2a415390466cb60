// Modules: finding those that are compiled in, and making their instances.
#pragma once

#include "frontend/ast/ast.h"
#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// Loads every file that is fetched, lists all modules in the plan, and reports the terms that make
/// an instance or a request where none may stand.
void survey_modules(Context& context);

/// Adds the hidden functions that hold what the runtime knows of instances and requests.
void declare_mail(Model& model);

/// Has the bodies of the top-level modules translated with the deferred work.
void define_programs(Context& context);

Node translate_module(Context& context, const ast::ModuleTerm& term);
Node translate_fetch(Context& context, const ast::FetchTerm& term);
/// The term that makes an instance of a top-level module.
Node new_instance(Context& context, ModuleId module, Span span);

/// Fills in `Modular::host_interfaces`.
void define_host_interfaces(Context& context);

/// The program of the instances that the host implements, by way of natives.
CodeId host_program(Context& context);
/// Whether the host has a module for a source.
Node host_has_module(Context& context, Node source);

}  // namespace asmc::sema::modular
