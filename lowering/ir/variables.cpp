#include "lowering/ir/variables.h"

#include <algorithm>
#include <set>
#include <utility>

namespace asmc::loops {
namespace {

bool is_lexical(VariableId variable, const Program& program) {
  return variable.valid() && program.variables[variable].mutability != Mutability::Dynamic;
}

VariableId duplicate_variable(VariableId variable, Program& program) {
  return program.variables.add(program.variables[variable]);
}

RoutineId add_with_own_variables(Routine routine, Program& program) {
  std::map<VariableId, VariableId> renamed;
  for (VariableId& parameter : routine.parameters) {
    const VariableId own = duplicate_variable(parameter, program);
    renamed[std::exchange(parameter, own)] = own;
  }
  rename_variables(routine.body, program, std::move(renamed));
  return program.routines.add(std::move(routine));
}

}  // namespace

std::vector<VariableId> free_variables(const Node& node, const Program& program) {
  std::vector<VariableId> free;
  std::set<VariableId> seen;
  walk(node, [&](const Node& inner) {
    if (is_lexical(inner.variable, program) && seen.insert(inner.variable).second &&
        !inner.binds()) {
      free.push_back(inner.variable);
    }
  });
  return free;
}

void rename_variables(Node& node, Program& program, std::map<VariableId, VariableId> renamed) {
  walk(node, [&](Node& inner) {
    if (inner.binds() && is_lexical(inner.variable, program)) {
      renamed[inner.variable] = duplicate_variable(inner.variable, program);
    }
    if (const auto found = renamed.find(inner.variable); found != renamed.end()) {
      inner.variable = found->second;
    }
  });
}

bool can_outline(const Node& node, const Program& program) {
  bool jumps_or_gathers = false;
  const std::vector<VariableId> free = free_variables(node, program);
  walk(node, [&](const Node& inner) {
    jumps_or_gathers |= (inner.kind == Kind::Leave || inner.kind == Kind::Gather) &&
                        std::ranges::count(free, inner.variable) != 0;
  });
  return !jumps_or_gathers &&
         std::ranges::all_of(free, [&](VariableId variable) { return program.is_fixed(variable); });
}

RoutineId outline_routine(Program& program, std::string name, Node body,
                          llvm::ArrayRef<VariableId> parameters) {
  Routine routine{.name = std::move(name), .site = body.site, .gives_value = true};
  routine.parameters = parameters.vec();
  routine.body = std::move(body);
  return add_with_own_variables(std::move(routine), program);
}

RoutineId duplicate_routine(RoutineId routine, Program& program) {
  return add_with_own_variables(program.routines[routine], program);
}

}  // namespace asmc::loops
