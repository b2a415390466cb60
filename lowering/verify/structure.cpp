// Checks that nodes have the children that their kinds ask for, and variables their scopes.

#include <set>

#include "lowering/verify/checks.h"

namespace asmc::loops::verify {
namespace {

/// What a node may rely on where it stands.
struct Surroundings {
  /// A Seq or a Trial is around it, with no Commit between.
  bool may_commit = false;
  bool may_be_unset = false;
};

class StructureChecker {
 public:
  StructureChecker(const Program& program, std::set<VariableId>& bound)
      : program_(program), bound_(bound) {}

  void check_routine(RoutineId id) {
    const Routine& routine = program_.routines[id];
    for (const VariableId parameter : routine.parameters) introduce(parameter);
    // A routine that is a whole step may apply its own update set.
    check(routine.body, {.may_commit = id == program_.step});
  }

 private:
  void introduce(VariableId variable) {
    if (program_.variables[variable].mutability == Mutability::Dynamic) return;
    require(bound_.insert(variable).second, "a variable is bound twice");
    in_scope_.insert(variable);
  }

  bool has_right_children(const Node& node) const {
    const std::size_t count = node.children.size();
    switch (node.kind) {
      case Kind::Constant:
      case Kind::Pooled:
      case Kind::Variable:
      case Kind::Fresh:
      case Kind::Members:
      case Kind::Entries:
      case Kind::Leave:
        return count == 0;
      case Kind::Admit:
      case Kind::Collect:
      case Kind::Gather:
      case Kind::Assign:
      case Kind::Repeat:
      case Kind::Escape:
      case Kind::Profile:
      case Kind::Seq:
      case Kind::Commit:
        return count == 1;
      case Kind::ShortCircuit:
      case Kind::Let:
      case Kind::ForEach:
      case Kind::Count:
      case Kind::Trial:
        return count == 2;
      case Kind::OrElse:
        return count == 2 && node.children[0].kind == Kind::Read;
      case Kind::If:
        return count == 3;
      case Kind::Operate: {
        const std::size_t wanted = node.operation->operands().size();
        return node.operation->has(sema::kVariadic) ? count + 1 >= wanted : count == wanted;
      }
      case Kind::Call:
        return program_.routines[node.routine].is_used &&
               count == program_.routines[node.routine].parameters.size();
      case Kind::Local:
      case Kind::Caught:
        if (node.arguments().empty()) return true;
        [[fallthrough]];
      case Kind::Read:
      case Kind::Fetch:
      case Kind::Remember:
      case Kind::Update:
        return node.arguments().size() == program_.function(node.function).parameters.size();
      case Kind::Try:
        return count >= 2;
      case Kind::Par:
      case Kind::Fail:
        break;
    }
    return true;
  }

  void check_node(const Node& node, Surroundings around) {
    require(has_right_children(node), "a node has the wrong children");
    require(suits(node.plan, node.kind), "a node has the plan of another kind");
    if (node.variable.valid() && !node.binds()) {
      const Mutability mutability = program_.variables[node.variable].mutability;
      require(mutability == Mutability::Dynamic || in_scope_.contains(node.variable),
              "a variable is used outside its scope");
      require(mutability != Mutability::Fixed ||
                  (node.kind != Kind::Assign && node.kind != Kind::Commit),
              "a fixed variable is assigned");
    }
    if (node.kind == Kind::Commit) require(around.may_commit, "a commit has no seq");
    if (node.kind == Kind::Read && !around.may_be_unset) {
      require(!program_.storage[node.function].is_lazy || !node.shape.may_be(kinds::kUnset),
              "a read that may be unset has no fallback");
    }
  }

  void check(const Node& node, Surroundings around) {
    check_node(node, around);
    if (node.kind == Kind::Seq || node.kind == Kind::Trial) around = {.may_commit = true};
    if (node.kind == Kind::Commit) around = {};
    for (const Node& child : node.children) {
      if (node.binds() && &child == &node.children.back()) introduce(node.variable);
      around.may_be_unset = node.kind == Kind::OrElse && &child == &node.children.front();
      check(child, around);
    }
    if (node.binds()) in_scope_.erase(node.variable);
  }

  const Program& program_;
  std::set<VariableId>& bound_;
  std::set<VariableId> in_scope_;
};

}  // namespace

void check_structure(const Program& program, RoutineId id, std::set<VariableId>& bound) {
  StructureChecker(program, bound).check_routine(id);
}

}  // namespace asmc::loops::verify
