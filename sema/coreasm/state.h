// The stored functions of a CoreASM specification: their locations, types and initial values.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// The function that holds a name's locations with so many arguments.
FunctionId function_of(Context& context, Symbol& symbol, std::size_t arity);

/// The place of a stored function where there are no module instances and no ambients.
Node stored_location(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span);

/// A function that the translation keeps for itself, and that traces leave out.
FunctionId add_hidden_function(Model& model, std::string name, std::size_t arity,
                               Role role = Role::Hidden);

/// One of a name's functions, to stand for all of them in a Local node or among what a Try catches.
FunctionId whole_function(Context& context, Symbol& symbol);
/// Widens each use of a `whole_function` to all the functions of its name.
void spread_whole_functions(Context& context);

/// The list of the defined locations of a name, each a list of its arguments and its value.
Node entries_of(Context& context, Symbol& symbol, Span span);

/// Sets `Symbol::initially`, if the declaration has such a term.
void declare_initial_value(Context& context, Symbol& symbol);

/// The updates that give a function the values of its `initially` term, or `skip`.
Node initial_updates(Context& context, Symbol& symbol);

}  // namespace asmc::sema::coreasm
