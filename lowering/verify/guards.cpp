// Finds a term that has been moved past a guard, and has kept what only that guard made true:
//
//   if x < 9 then ... (x: 0..8) + 1 ...
//   let t = (x: 0..8) + 1 in if x < 9 then ... t ...
//
// Inference learns from guards about variables only, so it is their shapes that are derived again.
// Where shapes are not fresh, the guard may itself have lost some precision, and it is enough that
// one has tested the variable.

#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lowering/analysis/facts.h"
#include "lowering/verify/checks.h"

namespace asmc::loops::verify {
namespace {

class GuardChecker {
 public:
  GuardChecker(const Program& program, bool is_fresh) : program_(program), is_fresh_(is_fresh) {}

  /// Gives whether the node may come to its end.
  bool visit(const Node& node) { return visit_children(node) && !node.shape.is_empty(); }

 private:
  void learn(const Facts& facts) {
    for (const auto& [variable, shape] : facts) tested_.insert(variable);
    known_.learn(facts, program_);
  }

  bool visit_aside(const Node& node, const Facts& facts = {}) {
    Knowledge around = known_;
    learn(facts);
    const bool ends = visit(node);
    known_ = std::move(around);
    return ends;
  }

  bool visit_conditional(const Node& node) {
    const Node& guard = node.children[0];
    visit(guard);
    const bool yes = visit_aside(node.children[1], facts_if(guard, true));
    const bool no = visit_aside(node.children[2], facts_if(guard, false));
    if (yes != no) learn(facts_if(guard, yes));
    return yes || no;
  }

  void check_variable(const Node& use) const {
    if (use.shape.is_empty() || !program_.is_fixed(use.variable)) return;
    const Shape& known = known_.shape_of(use.variable, program_);
    if ((!is_fresh_ && tested_.contains(use.variable)) || is_within(known, use.shape)) return;
    throw Defect{absl::StrCat("a term relies on a guard that does not lead to it: ",
                              program_.variables[use.variable].name, "%", use.variable.index,
                              " is ", to_string(known), ", not just ", to_string(use.shape))};
  }

  bool visit_children(const Node& node) {
    switch (node.kind) {
      case Kind::Variable:
        check_variable(node);
        return true;
      case Kind::If:
        return visit_conditional(node);
      case Kind::ShortCircuit:
      case Kind::ForEach:
      case Kind::Count:
      case Kind::OrElse:
        visit(node.children[0]);
        visit_aside(node.children[1],
                    node.kind == Kind::ShortCircuit ? facts_for_right_operand(node) : Facts());
        return true;
      case Kind::Trial:
      case Kind::Repeat:
      case Kind::Escape:
      case Kind::Seq:
      case Kind::Try:
        for (const Node& child : node.children) visit_aside(child);
        return true;
      default:
        break;
    }
    bool ends = true;
    for (const Node& child : node.children) ends &= visit(child);
    if (node.kind == Kind::Operate) learn(facts_after(node));
    return ends;
  }

  const Program& program_;
  bool is_fresh_;
  Knowledge known_;
  std::set<VariableId> tested_;
};

/// Follows what the first step may reach without a test of the agent's program.
void check_first_step(const Program& program, const Node& node, std::set<RoutineId>& entered) {
  require(!node.follows_first_step, "a read that the first step may make relies on that step");
  if (node.kind == Kind::Call && entered.insert(node.routine).second)
    check_first_step(program, program.routines[node.routine].body, entered);
  const std::vector<VariableId>& of_step = program.routines[program.step].parameters;
  if (node.kind == Kind::If && !of_step.empty() && mentions(node.children[0], of_step[1])) return;
  for (const Node& child : node.children) check_first_step(program, child, entered);
}

}  // namespace

void check_guards(const Subject& subject, RoutineId id) {
  const Program& program = subject.program;
  if (id == program.step) {
    std::set<RoutineId> entered;
    for (const RoutineId root : program.roots())
      check_first_step(program, program.routines[root].body, entered);
  }
  if ((subject.holding & kShapes) != 0 && (subject.holding & kGeneralOperations) != 0)
    GuardChecker(program, (subject.holding & kFreshShapes) != 0).visit(program.routines[id].body);
}

}  // namespace asmc::loops::verify
