// Rewrites nothing, but marks the entries that may read a monitored function, and those that read
// anything else that changes. An initial value belongs to the initial state, and so does neither:
// it may read the first values of inputs.

#include "lowering/analysis/calls.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

using sema::Role;

enum class InitialValues : std::uint8_t { Skipped, Entered };

/// The routines that have such a node, or call one that does.
template <class Test>
std::vector<bool> routines_that_reach(const Program& program, const Test& is_wanted,
                                      InitialValues initial_values = InitialValues::Skipped) {
  Graph calls(program.routines.size());
  std::vector<bool> has_one(program.routines.size());
  for (const RoutineId id : program.routines.ids()) {
    if (program.routines[id].is_initial_value && initial_values == InitialValues::Skipped) continue;
    walk(program.routines[id].body, [&](const Node& node) {
      if (is_wanted(node)) has_one[id.index] = true;
      if (node.kind == Kind::Call) calls[id.index].push_back(node.routine.index);
    });
  }
  return find_reaching(calls, std::move(has_one));
}

/// The functions, other than inputs, that may differ from state to state.
FunctionSet changing_functions(const Program& program) {
  FunctionSet changing;
  for (const FunctionId id : program.storage.ids()) {
    const sema::Function& function = program.function(id);
    const bool is_steady =
        function.role == Role::Static || function.role == Role::Cache ||
        (function.role == Role::Universe && !function.opaque) ||
        (function.role == Role::Monitored && function.source != sema::Source::Random);
    if (!is_steady) changing.insert(id);
  }
  for (const RoutineId id : program.routines.ids()) {
    if (id == program.entries[program.start_entry].routine) continue;
    walk(program.routines[id].body, [&](const Node& node) {
      if (node.kind == Kind::Update && program.function(node.function).role == Role::Universe) {
        changing.insert(node.function);
      }
    });
  }
  return changing;
}

}  // namespace

void find_entries_that_read_inputs(Program& program) {
  const auto reads_inputs = routines_that_reach(program, [&](const Node& node) {
    return node.kind == Kind::Fetch && program.function(node.function).role == Role::Monitored;
  });
  const FunctionSet changing = changing_functions(program);
  const auto reads_more = routines_that_reach(program, [&](const Node& node) {
    if (node.kind == Kind::Operate) {
      return node.operation->has(sema::kImpure) && !node.operation->is_about_view();
    }
    const bool reads =
        node.kind == Kind::Read || node.kind == Kind::Members || node.kind == Kind::Entries;
    return reads && changing.contains(node.function);
  });
  const auto fetches_first_value = [&](const Node& node) {
    return node.kind == Kind::Fetch && program.storage[node.function].first_values_of;
  };
  const auto reads_first_inputs =
      routines_that_reach(program, fetches_first_value, InitialValues::Entered);
  for (Entry& entry : program.entries) {
    if (!entry.routine.valid()) continue;
    entry.reads_inputs = reads_inputs[entry.routine.index];
    entry.reads_changing_state = reads_more[entry.routine.index];
    entry.reads_first_inputs = reads_first_inputs[entry.routine.index];
  }
}

}  // namespace asmc::loops
