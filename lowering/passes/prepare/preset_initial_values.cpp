// Gives a function without arguments its initial value from the start, if that is a plain constant:
//
//   or_else (read f, call initial_f)
//   read f

#include <set>
#include <utility>

#include "lowering/passes/passes.h"

namespace asmc::loops {

RoutineId initial_routine(const Program& program, FunctionId id) {
  const sema::Function& function = program.function(id);
  if (!function.initial || !program.storage[id].is_lazy || function.role == sema::Role::Monitored)
    return {};
  return program.entries[program.entry_of.at(*function.initial)].routine;
}

void make_eager(Program& program, const FunctionSet& functions) {
  std::set<sema::RoutineId> dropped;
  for (const FunctionId id : functions.members()) {
    program.storage[id].is_lazy = false;
    dropped.insert(*std::exchange(program.declarations.functions[id].initial, std::nullopt));
  }
  // Functions may share an initial value.
  for (const sema::Function& function : program.declarations.functions) {
    if (function.initial) dropped.erase(*function.initial);
  }
  for (const sema::RoutineId initial : dropped)
    program.entries[program.entry_of.at(initial)].routine = {};
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [&](Node& node) {
      if (node.kind == Kind::OrElse && functions.contains(node.children[0].function))
        replace(node, std::move(node.children[0]));
    });
  }
}

void preset_initial_values(Program& program) {
  FunctionSet preset;
  for (const FunctionId id : program.storage.ids()) {
    const RoutineId initial = initial_routine(program, id);
    if (!initial.valid()) continue;
    const Routine& routine = program.routines[initial];
    if (routine.body.kind != Kind::Constant || !routine.parameters.empty()) continue;
    program.storage[id].preset = routine.body.constant;
    preset.insert(id);
  }
  make_eager(program, preset);
}

}  // namespace asmc::loops
