// Moving code from one routine to another.
#pragma once

#include <map>
#include <vector>

#include "lowering/ir/node.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

/// The variables that a node mentions but does not bind, in order. Dynamic ones are left out.
std::vector<VariableId> free_variables(const Node& node, const Program& program);

/// Gives the variables that a node binds new identities, and renames its free ones as told.
void rename_variables(Node& node, Program& program, std::map<VariableId, VariableId> renamed = {});

/// Whether all that it shares with the code around it is fixed variables.
bool can_outline(const Node& node, const Program& program);

/// A new routine that gives a node's value, and takes the variables as its parameters.
RoutineId outline_routine(Program& program, std::string name, Node body,
                          llvm::ArrayRef<VariableId> parameters);

/// A new routine like an old one, with variables of its own.
RoutineId duplicate_routine(RoutineId routine, Program& program);

}  // namespace asmc::loops
