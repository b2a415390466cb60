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

void add_callees(const Program& program, const Node& node, std::set<RoutineId>& reached) {
  walk(node, [&](const Node& inner) {
    if (inner.kind == Kind::Call && reached.insert(inner.routine).second)
      add_callees(program, program.routines[inner.routine].body, reached);
  });
}

}  // namespace asmc::loops
