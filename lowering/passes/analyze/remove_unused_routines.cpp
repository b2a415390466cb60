// Empties the routines that the runtime cannot reach, and marks them unused.

#include <utility>

#include "lowering/analysis/calls.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {

void remove_unused_routines(Program& program) {
  const Graph calls = call_graph(program);
  for (Routine& routine : program.routines) routine.is_used = false;
  for (std::vector<RoutineId> reached = program.roots(); !reached.empty();) {
    const RoutineId id = reached.back();
    reached.pop_back();
    if (std::exchange(program.routines[id].is_used, true)) continue;
    for (const std::uint32_t callee : calls[id.index]) reached.push_back({callee});
  }
  for (Routine& routine : program.routines) {
    if (!routine.is_used) routine.body = {};
  }
}

}  // namespace asmc::loops
