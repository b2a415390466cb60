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

/// Visits the calls in a body, each after those in its arguments.
template <class Visit>
void for_each_call(Node& body, const Visit& visit) {
  rewrite(body, [&](Node& node) {
    if (node.kind == Kind::Call) visit(node);
  });
}

/// For each routine, and each of its calls in that order, whether it is inlined.
using Choices = IdVector<RoutineId, std::vector<bool>>;

// Callees go first, so that each is judged by the size that it will have.
Choices choose_calls(Program& program) {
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

  Choices choices(calls.size());
  std::vector<std::size_t> sizes(calls.size());
  for (const std::uint32_t index : order.callees_first) {
    Routine& caller = program.routines[RoutineId{index}];
    std::size_t& size = sizes[index] = count_nodes(caller.body);
    std::size_t room =
        size <= thresholds.wrapper ? thresholds.largest_wrapper : thresholds.largest_caller;
    if (program_size > thresholds.large_program) room = thresholds.largest_caller_in_large_program;
    for_each_call(caller.body, [&](const Node& call) {
      const Routine& callee = program.routines[call.routine];
      const std::size_t added = sizes[call.routine.index];
      const std::size_t copies = callers[call.routine.index];
      const bool pays = copies == 1 || added <= thresholds.small_callee ||
                        added * copies <= thresholds.all_copies;
      // An initial value is rarely asked for, and would only crowd the reads.
      const bool is_rare = caller.is_cold || (callee.is_initial_value && copies > 1);
      const bool is_inlined =
          !order.on_cycle[call.routine.index] && !callee.is_cold && !callee.stays_apart &&
          (added <= thresholds.tiny_callee || (!is_rare && pays && size + added <= room));
      if (is_inlined) size += added;
      choices[RoutineId{index}].push_back(is_inlined);
    });
  }
  return choices;
}

// `body` is a copy of the routine's own. Expanding from the caller down copies each node once,
// where expanding the callees first would copy it for every call above it.
void expand_chosen(Program& program, const Choices& choices, RoutineId routine, Node& body) {
  auto is_inlined = choices[routine].begin();
  for_each_call(body, [&](Node& call) {
    if (!*is_inlined++) return;
    const RoutineId callee = call.routine;
    std::size_t bindings = call.children.size();
    replace(call, expand_call(program, std::move(call)));
    Node* inner = &call;
    for (; bindings != 0; --bindings) inner = &inner->children[1];
    expand_chosen(program, choices, callee, *inner);
  });
}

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
  const Choices choices = choose_calls(program);
  std::map<RoutineId, Node> bodies;
  for (std::vector<RoutineId> pending = program.roots(); !pending.empty();) {
    const RoutineId id = pending.back();
    pending.pop_back();
    if (bodies.contains(id)) continue;
    Node& body = bodies[id] = program.routines[id].body;
    expand_chosen(program, choices, id, body);
    for_each_call(body, [&](const Node& call) { pending.push_back(call.routine); });
  }
  for (auto& [id, body] : bodies) program.routines[id].body = std::move(body);
}

}  // namespace asmc::loops
