// Names the routines that the runtime calls after what they are for, where the model gives no name:
//
//   term (argument)  ->  term initial level (tank)
//
// It runs once the caches are made, since saved runs know those by the names that they had then.

#include <string>

#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Namer {
 public:
  explicit Namer(Program& program) : program_(program) {}

  void run() {
    const sema::Declarations& model = program_.declarations;
    for (const sema::Type& type : model.types) name(type.members, "members of " + type.name);
    for (const sema::Function& function : model.functions)
      name(function.initial, "initial " + function.name);
    for (const sema::Condition& invariant : model.invariants) name(invariant, "invariant");
    for (const sema::Property& property : model.properties) {
      for (const sema::RoutineId atom : routines_of(property.formula))
        name(atom, "atom of " + (property.name.empty() ? "property" : property.name));
    }
    for (const sema::Scenario& scenario : model.scenarios) {
      for (const sema::Command& command : scenario.commands)
        name(command.condition, scenario.name + " command");
      for (const sema::Condition& invariant : scenario.invariants)
        name(invariant, scenario.name + " invariant");
    }
    if (const auto& of_step = program_.routines[program_.step].parameters; !of_step.empty()) {
      program_.variables[of_step[0]].name = "self";
      program_.variables[of_step[1]].name = "own program";
    }
  }

 private:
  void name(const sema::Condition& condition, const std::string& otherwise) {
    const std::string& whole = condition.name.empty() ? otherwise : condition.name;
    name(condition.holds, whole);
    for (const sema::Witness& witness : condition.witnesses)
      name(witness.value, whole + " witness");
  }

  void name(std::optional<sema::RoutineId> declared, const std::string& purpose) {
    const auto found = program_.entry_of.find(declared.value_or(sema::RoutineId()));
    if (found == program_.entry_of.end() || !program_.entries[found->second].routine.valid())
      return;
    Routine& entry = program_.routines[program_.entries[found->second].routine];
    if (entry.name.empty()) entry.name = purpose;
    if (entry.parameters.empty() || entry.body.kind != Kind::Call) return;
    // It checks its arguments, and hands them on.
    Routine& callee = program_.routines[entry.body.routine];
    if (callee.name.empty()) callee.name = purpose;
    if (callee.parameters.size() < entry.parameters.size()) return;
    for (std::size_t index = 0; index < entry.parameters.size(); ++index) {
      program_.variables[entry.parameters[index]].name =
          program_.variables[callee.parameters[index]].name;
    }
  }

  Program& program_;
};

}  // namespace

void name_routines(Program& program) { Namer(program).run(); }

}  // namespace asmc::loops
