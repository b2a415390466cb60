// Turns each dynamic variable that is never assigned into ordinary variables and parameters:
//
//   let self = a in r()        rule r() = ... self ...
//   let self = a in r(self)    rule r(self) = ... self ...
//
// Where the runtime calls a routine that uses one, its value is undef.

#include <set>
#include <utility>

#include "lowering/analysis/calls.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Threader {
 public:
  Threader(Program& program, VariableId variable) : program_(program), variable_(variable) {}

  void run() {
    find_users();
    wrap_entries();
    for (const RoutineId id : program_.routines.ids()) {
      Routine& routine = program_.routines[id];
      Node value = Build{}.undef();
      if (users_.contains(id)) {
        routine.parameters.push_back(new_variable());
        value = Build{}.variable(routine.parameters.back());
      }
      thread(routine.body, value);
    }
  }

 private:
  bool rebinds(const Node& node) const {
    return node.kind == Kind::Let && node.variable == variable_;
  }
  VariableId new_variable() { return program_.add_variable(program_.variables[variable_].name); }

  /// Visits the nodes that see the value which the variable has at `node`.
  template <class Visit>
  void walk_free(const Node& node, const Visit& visit) const {
    if (rebinds(node)) return walk_free(node.children[0], visit);
    visit(node);
    for (const Node& child : node.children) walk_free(child, visit);
  }

  void find_users() {
    Graph calls(program_.routines.size());
    std::vector<bool> uses(program_.routines.size());
    for (const RoutineId id : program_.routines.ids()) {
      walk_free(program_.routines[id].body, [&](const Node& node) {
        if (node.variable == variable_) uses[id.index] = true;
        if (node.kind == Kind::Call) calls[id.index].push_back(node.routine.index);
      });
    }
    uses = find_reaching(calls, std::move(uses));
    for (const RoutineId id : program_.routines.ids()) {
      if (uses[id.index] && id != program_.step) users_.insert(id);
    }
  }

  void wrap_entries() {
    for (Entry& entry : program_.entries) {
      if (!users_.contains(entry.routine)) continue;
      const Routine& target = program_.routines[entry.routine];
      Routine wrapper{.name = target.name, .site = target.site, .gives_value = target.gives_value};
      while (wrapper.parameters.size() < target.parameters.size())
        wrapper.parameters.push_back(program_.add_variable("argument"));
      wrapper.body = Build{}.call(entry.routine, Build{}.variables(wrapper.parameters));
      entry.routine = program_.routines.add(std::move(wrapper));
    }
  }

  void thread(Node& node, const Node& value) {
    if (rebinds(node)) {
      thread(node.children[0], value);
      node.variable = new_variable();
      thread(node.children[1], Build{}.variable(node.variable));
      return;
    }
    for (Node& child : node.children) thread(child, value);
    if (users_.contains(node.routine)) node.children.push_back(value);
    if (node.variable == variable_) {
      const SiteId site = node.site;
      node = value;
      node.site = site;
    }
  }

  Program& program_;
  VariableId variable_;
  std::set<RoutineId> users_;
};

}  // namespace

void thread_dynamic_variables(Program& program) {
  std::set<VariableId> assigned;
  for (const Routine& routine : program.routines) {
    walk(routine.body, [&](const Node& node) {
      if (node.kind == Kind::Assign || node.kind == Kind::Commit) assigned.insert(node.variable);
    });
  }
  for (const VariableId id : program.variables.ids()) {
    if (program.variables[id].mutability == Mutability::Dynamic && !assigned.contains(id))
      Threader(program, id).run();
  }
}

}  // namespace asmc::loops
