// Which routines call which.
#pragma once

#include <set>

#include "lowering/analysis/graph.h"
#include "lowering/ir/program.h"

namespace asmc::loops {

Graph call_graph(const Program& program);

/// The vertices that are among the targets, or have a path to one.
std::vector<bool> find_reaching(const Graph& graph, std::vector<bool> targets);

/// Adds the routines that a node calls, directly or not. It does not enter those already there.
void add_callees(const Program& program, const Node& node, std::set<RoutineId>& reached);

}  // namespace asmc::loops
