// Visiting the nodes of the typed IR, and asking simple things about them.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/ir/model.h"

namespace asmc::sema {

using Variables = std::set<VariableId>;

/// Parents first.
void for_each_node(const Node& root, llvm::function_ref<void(const Node&)> visit);
/// Children first, so that what `rewrite` makes is not visited again.
void rewrite_nodes(Node& root, llvm::function_ref<void(Node&)> rewrite);
/// Each routine that is there at the start. `rewrite` may add others.
void rewrite_bodies(Model& model, llvm::function_ref<void(RoutineId, Node&)> rewrite);
/// The same for each node of those routines, children first.
void rewrite_all_nodes(Model& model, llvm::function_ref<void(Node&)> rewrite);

/// Whether `root`, or a node below it, reads or assigns the variable.
bool mentions(const Node& root, VariableId variable);

/// The variables that `root` mentions but does not bind, in order, leaving out dynamic ones.
std::vector<VariableId> free_variables(const Model& model, const Node& root);
/// Adds those that are read or assigned in `root` but not bound there, dynamic ones too.
void add_free_variables(const Node& root, Variables& variables);
/// Puts `value` for each read of a by-name variable, and `callee` where it is applied.
void substitute(Node& root, VariableId variable, const Node& value, const Node& callee);

/// Whether a term has the same value whenever it is evaluated in its scope, at little cost.
bool is_stable(const Node& term, const Model& model);
/// The rule or function of a Literal or a Closure.
std::optional<CodeId> code_of(const Node& term);
/// What a place comes to, inside what only binds or shifts.
const Node& core_of(const Node& place);

}  // namespace asmc::sema
