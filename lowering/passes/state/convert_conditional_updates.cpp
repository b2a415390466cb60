// Turns a conditional update of a location that the same sequence has just updated into a
// conditional value, for which the C++ compiler needs no branch:
//
//   seq (x := a) (if c then x := b)
//   seq (x := a) (x := if c then b else x)
//
// The update set is the same, since it holds the location either way.

#include <utility>

#include "lowering/analysis/isolation.h"
#include "lowering/ir/build.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

const Node* sole_rule(const Node& commit) {
  const bool is_plain = commit.kind == Kind::Commit && !commit.variable.valid();
  return is_plain ? commit.children.data() : nullptr;
}

bool is_assignment(const Node& rule) {
  return rule.kind == Kind::Update && rule.update == UpdateKind::Assign && rule.arguments().empty();
}

bool only_assigns(const Node& rule, FunctionId function) {
  if (rule.kind == Kind::If)
    return only_assigns(rule.children[1], function) && only_assigns(rule.children[2], function);
  if (rule.kind == Kind::Let) return only_assigns(rule.children[1], function);
  return rule.is_skip() || (is_assignment(rule) && rule.function == function);
}

// Makes the rule into the term that gives the location's next value.
void to_value(Node& rule, const Node& current) {
  if (rule.kind == Kind::Update || rule.is_skip()) {
    replace(rule, rule.is_skip() ? current : std::move(rule.children[0]));
    return;
  }
  rule.shape = {};
  for (Node& branch : llvm::MutableArrayRef(rule.children).drop_front()) {
    to_value(branch, current);
    rule.shape = join(rule.shape, branch.shape);
  }
}

// An isolated write must name the update that really came last, so it is left alone.
void convert(const Node& earlier, Node& commit, const FunctionSet& isolated) {
  const Node* first = sole_rule(earlier);
  const Node* second = sole_rule(commit);
  if (first == nullptr || second == nullptr || !is_assignment(*first) ||
      isolated.contains(first->function) || second->kind == Kind::Update ||
      form_of(first->children[0].shape) == Form::Value || !only_assigns(*second, first->function)) {
    return;
  }
  Node& rule = commit.children[0];
  const Build build{rule.site};
  Node current = build.about(Kind::Read, first->function);
  current.shape = first->children[0].shape;
  to_value(rule, current);
  replace(rule, build.update(first->function, UpdateKind::Assign, std::move(rule), {}));
}

}  // namespace

void convert_conditional_updates(Program& program) {
  const EffectAnalysis effects(program);
  const IsolationAnalysis isolation(program, effects);
  const auto convert_children = [](Node& node, const FunctionSet& isolated) {
    for (std::size_t index = 1; node.kind == Kind::Par && index < node.children.size(); ++index) {
      convert(node.children[index - 1], node.children[index], isolated);
    }
  };
  for (const RoutineId id : program.routines.ids())
    isolation.walk(program.routines[id].body, isolation.around(id), convert_children);
}

}  // namespace asmc::loops
