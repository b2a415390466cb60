// Searching and rewriting the nodes of the typed IR.
#pragma once

#include <vector>

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "sema/ir/model.h"
#include "sema/ir/walk.h"

namespace asmc::sema::asmetal {

/// Whether a read of a function leads to its initial value.
enum class InitialValues : std::uint8_t { Skip, Follow };

/// Visits each node that running the routines can lead to, through calls and rule values.
void walk_reachable(const Model& model, std::vector<RoutineId> routines,
                    InitialValues initial_values, llvm::function_ref<void(const Node&)> visit);

/// Whether `test` holds for a node of `root`, or of a routine that its calls lead to.
bool reaches(const Model& model, const Node& root, llvm::function_ref<bool(const Node&)> test);

/// Whether `root` reads `self`, perhaps in a function that it calls.
bool depends_on_self(const Model& model, const Node& root);

/// Whether the node is a read of one of the functions.
bool reads_any(const Node& node, llvm::ArrayRef<FunctionId> functions);

/// Puts a copy of `value` in the place of each mention of the variable.
void substitute(Node& root, VariableId variable, const Node& value);

/// Makes each mention of `from` one of a new variable of the same name, and returns that.
VariableId rebind(Model& model, Node& root, VariableId from, Binding binding);

}  // namespace asmc::sema::asmetal
