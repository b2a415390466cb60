// The routines of declared rules and computed functions, and the calls of rules.
#pragma once

#include <cstddef>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// Of a Rule or a Derived symbol.
std::size_t parameter_count(const Symbol& symbol);

RoutineId function_routine(Context& context, Symbol& function);
/// The form of a rule in which `result` is a location like any other.
RoutineId rule_routine(Context& context, Symbol& rule);

bool has_result(const Symbol& rule);
/// Calls a rule with its arguments, which are followed by the location for `result`.
Node call_with_result(Context& context, Symbol& rule, std::vector<Node> arguments, Span span);

/// The term whose value is what the rule assigns to the by-name variable `result`.
Node value_of_result(Context& context, VariableId result, Node rule);

}  // namespace asmc::sema::coreasm
