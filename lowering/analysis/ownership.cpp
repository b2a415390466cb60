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
  explicit Ownership(const Program& program)
      : program_(program), is_own_(program.variables.size(), false) {
    add_callees(program, program.routines[program.step].body, reached_);
    reached_.insert(program.step);
    assume_all_own();
    is_own_[program.routines[program.step].parameters[1]] = false;
    for (has_changed_ = true; std::exchange(has_changed_, false);) {
      for_each_node([&](const Node& node) { follow_bindings(node); });
    }
    for_each_node([&](const Node& node) { note_access(node); });
  }

  bool is_private(FunctionId function) const {
    const auto found = own_positions_.find(function);
    return found == own_positions_.end() || std::ranges::count(found->second, true) != 0;
  }

 private:
  // Every variable starts as the mover's own, until a binding shows otherwise.
  void assume_all_own() {
    for (const RoutineId id : reached_) {
      for (const VariableId parameter : program_.routines[id].parameters) is_own_[parameter] = true;
    }
    for_each_node([&](const Node& node) {
      if (node.kind == Kind::Let) is_own_[node.variable] = program_.is_fixed(node.variable);
    });
  }

  template <class Visit>
  void for_each_node(const Visit& visit) const {
    for (const RoutineId id : reached_) walk(program_.routines[id].body, visit);
  }

  bool is_own(const Node& term) const {
    return term.kind == Kind::Fresh || (term.kind == Kind::Variable && is_own_[term.variable]);
  }

  void bind(VariableId variable, const Node& value) {
    if (!is_own_[variable] || is_own(value)) return;
    is_own_[variable] = false;
    has_changed_ = true;
  }

  void follow_bindings(const Node& node) {
    if (node.kind == Kind::Let) bind(node.variable, node.children[0]);
    if (node.kind != Kind::Call) return;
    for (std::size_t index = 0; index < node.children.size(); ++index) {
      bind(program_.routines[node.routine].parameters[index], node.children[index]);
    }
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
  IdVector<VariableId, bool> is_own_;
  bool has_changed_ = false;
  std::map<FunctionId, std::vector<bool>> own_positions_;
};

}  // namespace

FunctionSet find_contested_by_agents(const Program& program, const EffectAnalysis& effects) {
  FunctionSet contested;
  if (program.has_one_mover()) return contested;
  const Ownership ownership(program);
  for (const FunctionId function : effects.of(program.step).writes.members()) {
    if (program.is_followed_by_runtime(function) || !ownership.is_private(function)) {
      contested.insert(function);
    }
  }
  return contested;
}

}  // namespace asmc::loops
