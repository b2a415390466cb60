#include "lowering/analysis/calls.h"

namespace asmc::loops {

Graph call_graph(const Program& program) {
  Graph calls(program.routines.size());
  for (const RoutineId id : program.routines.ids()) {
    walk(program.routines[id].body, [&](const Node& node) {
      if (node.kind == Kind::Call) calls[id.index].push_back(node.routine.index);
    });
  }
  return calls;
}

std::vector<bool> find_reaching(const Graph& graph, std::vector<bool> targets) {
  Graph reversed(graph.size());
  std::vector<std::uint32_t> pending;
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    for (const std::uint32_t next : graph[vertex]) reversed[next].push_back(vertex);
    if (targets[vertex]) pending.push_back(vertex);
  }
  while (!pending.empty()) {
    const std::uint32_t reached = pending.back();
    pending.pop_back();
    for (const std::uint32_t vertex : reversed[reached]) {
      if (!targets[vertex]) pending.push_back(vertex);
      targets[vertex] = true;
    }
  }
  return targets;
}

void add_callees(const Program& program, const Node& node, std::set<RoutineId>& reached) {
  walk(node, [&](const Node& inner) {
    if (inner.kind == Kind::Call && reached.insert(inner.routine).second)
      add_callees(program, program.routines[inner.routine].body, reached);
  });
}

}  // namespace asmc::loops
