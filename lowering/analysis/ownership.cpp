#include "lowering/analysis/ownership.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "lowering/analysis/calls.h"

namespace asmc::loops {
namespace {

class Ownership {
 public:
  explicit Ownership(const Program& program) : program_(program) {
    add_callees(program, program.routines[program.step].body, reached_);
    reached_.insert(program.step);
    find_foreign_variables();
    for_each_node([&](const Node& node) { note_access(node); });
  }

  bool is_private(FunctionId function) const {
    const auto found = own_positions_.find(function);
    return found == own_positions_.end() || std::ranges::count(found->second, true) != 0;
  }

 private:
  template <class Visit>
  void for_each_node(const Visit& visit) const {
    for (const RoutineId id : reached_) walk(program_.routines[id].body, visit);
  }

  bool is_own(const Node& term) const {
    return term.kind == Kind::Fresh ||
           (term.kind == Kind::Variable && !is_foreign_[term.variable.index]);
  }

  // A variable is the mover's own if all that is bound to it is.
  void find_foreign_variables() {
    std::vector<bool> foreign(program_.variables.size(), true);
    for (const RoutineId id : reached_) {
      for (const VariableId parameter : program_.routines[id].parameters)
        foreign[parameter.index] = false;
    }
    foreign[program_.routines[program_.step].parameters[1].index] = true;
    Graph sources(foreign.size());
    const auto bind = [&](VariableId variable, const Node& value) {
      if (value.kind == Kind::Variable) {
        sources[variable.index].push_back(value.variable.index);
      } else if (value.kind != Kind::Fresh) {
        foreign[variable.index] = true;
      }
    };
    for_each_node([&](const Node& node) {
      if (node.kind == Kind::Let && program_.is_fixed(node.variable)) {
        foreign[node.variable.index] = false;
        bind(node.variable, node.children[0]);
      }
      for (std::size_t index = 0; node.kind == Kind::Call && index < node.children.size(); ++index)
        bind(program_.routines[node.routine].parameters[index], node.children[index]);
    });
    is_foreign_ = find_reaching(sources, std::move(foreign));
  }

  void note_access(const Node& node) {
    if (!node.function.valid()) return;
    const std::size_t arity = program_.function(node.function).parameters.size();
    std::vector<bool>& own = own_positions_.try_emplace(node.function, arity, true).first->second;
    const bool is_one_location = node.kind != Kind::Operate && node.arguments().size() == arity;
    for (std::size_t index = 0; index < arity; ++index) {
      own[index] = own[index] && is_one_location && is_own(node.arguments()[index]);
    }
  }

  const Program& program_;
  std::set<RoutineId> reached_;
  std::vector<bool> is_foreign_;
  std::map<FunctionId, std::vector<bool>> own_positions_;
};

}  // namespace

FunctionSet find_contested_by_agents(const Program& program, const EffectAnalysis& effects) {
  FunctionSet contested;
  if (program.has_one_mover()) return contested;
  const Ownership ownership(program);
  for (const FunctionId function : effects.of(program.step).writes.members()) {
    // No node shows where the runtime uses an opaque one.
    if (program.function(function).opaque || !ownership.is_private(function)) {
      contested.insert(function);
    }
  }
  return contested;
}

}  // namespace asmc::loops
