// Puts the bodies of small routines, and of those that are called once, in the place of their
// calls:
//
//   call r (a)    rule r(x) = body
//   let x = a in body
//
// Shapes then follow each call's own arguments, and updates can wait in the caller's registers.
// Sites remember the call, so a fault shows the same chain of calls.

#include <map>
#include <utility>

#include "lowering/analysis/calls.h"
#include "lowering/ir/build.h"
#include "lowering/ir/variables.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// Gives each site of a callee as it stands within one call.
class SitesInCall {
 public:
  SitesInCall(Sites& sites, SiteId call) : sites_(sites), moved_{{kNoSite, call}} {}

  SiteId operator()(SiteId site) {
    if (const auto found = moved_.find(site); found != moved_.end()) return found->second;
    Site moved = sites_[site];
    moved.caller = (*this)(moved.caller);
    return moved_[site] = sites_.intern(moved);
  }

 private:
  Sites& sites_;
  std::map<SiteId, SiteId> moved_;
};

}  // namespace

Node expand_call(Program& program, Node call) {
  const Routine& callee = program.routines[call.routine];
  Node body = callee.body;
  Prelude prelude(program);
  std::map<VariableId, VariableId> renamed;
  for (std::size_t index = 0; index < call.children.size(); ++index) {
    const VariableId parameter = callee.parameters[index];
    renamed[parameter] =
        prelude.bind(std::move(call.children[index]), program.variables[parameter].name);
  }
  rename_variables(body, program, std::move(renamed));
  SitesInCall within_call(program.sites, call.site);
  walk(body, [&](Node& node) { node.site = within_call(node.site); });
  return prelude.around(std::move(body));
}

void inline_calls(Program& program) {
  const Thresholds& thresholds = program.thresholds;
  std::size_t program_size = 0;
  for (const Routine& routine : program.routines) program_size += count_nodes(routine.body);
  const Graph calls = call_graph(program);
  const GraphOrder order = order_graph(calls);
  std::vector<std::size_t> callers(calls.size());
  for (const auto& callees : calls) {
    for (const std::uint32_t callee : callees) ++callers[callee];
  }
  for (const RoutineId root : program.roots()) ++callers[root.index];

  std::vector<std::size_t> sizes(calls.size());
  for (const std::uint32_t index : order.callees_first) {
    Node& body = program.routines[RoutineId{index}].body;
    std::size_t& size = sizes[index] = count_nodes(body);
    std::size_t room =
        size <= thresholds.wrapper ? thresholds.largest_wrapper : thresholds.largest_caller;
    if (program_size > thresholds.large_program) room = thresholds.largest_caller_in_large_program;
    rewrite(body, [&](Node& node) {
      if (node.kind != Kind::Call || order.on_cycle[node.routine.index]) return;
      const std::size_t callee = sizes[node.routine.index];
      const std::size_t copies = callers[node.routine.index];
      const bool pays = copies == 1 || callee <= thresholds.small_callee ||
                        callee * copies <= thresholds.all_copies;
      // An initial value is rarely asked for, and would only crowd the reads.
      const bool is_cold = program.routines[node.routine].is_initial_value && copies > 1;
      if (callee > thresholds.tiny_callee && (is_cold || !pays || size + callee > room)) return;
      size += callee;
      replace(node, expand_call(program, std::move(node)));
    });
  }
}

}  // namespace asmc::loops
