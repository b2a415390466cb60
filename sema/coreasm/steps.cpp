// `step` and `stepwise`. Each keeps its position in a hidden function of the agent and of the path
// of called rules, and raises a hidden flag to tell an enclosing one that it has not finished.
#include "frontend/ast/walk.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

Steps& steps_of(Context& context) {
  auto& steps = context.steps;
  if (!steps.path.valid()) {
    steps.path = context.temporary("call_path", Binding::Dynamic);
    steps.unfinished = add_hidden_function(context.model, "step_unfinished", 0);
  }
  return steps;
}

bool may_reach_step(const ast::Node& root) {
  bool found = false;
  ast::walk(root, [&](const ast::Node& node) {
    found |= ast::isa<ast::StepRule, ast::CallRule, ast::ComputedCallRule>(node);
  });
  return found;
}

/// Runs a part, and then `advance` unless a step within the part has more to do.
Node run_part(Context& context, const ast::Rule& part, Node advance) {
  const Build build{part.span};
  Node rule = translate(context, part);
  if (!may_reach_step(part)) return build.par(nodes(std::move(rule), std::move(advance)));
  const FunctionId unfinished = steps_of(context).unfinished;
  const Node flag = build.read(unfinished);
  const VariableId stays = context.temporary("stays", Binding::Mutable);
  Node watched = build.seq(nodes(build.update(flag, build.boolean(false)), std::move(rule),
                                 build.assign(stays, operate(op::kIsTrue, flag))));
  Node after = build.branch(build.variable(stays), build.update(flag, build.boolean(true)),
                            std::move(advance));
  return build.let(
      stays, build.boolean(false),
      build.seq(nodes(build.node(NodeKind::Local, nodes(std::move(watched)), unfinished),
                      std::move(after))));
}

}  // namespace

Node translate(Context& context, const ast::StepRule& rule) {
  const Build build{rule.span};
  Steps& steps = steps_of(context);
  const auto [function, is_new] = steps.positions.try_emplace(&rule);
  if (is_new) {
    const std::string name = "step_position_" + std::to_string(steps.positions.size());
    function->second = add_hidden_function(context.model, name, 2);
  }
  const Node position = build.read(
      function->second, nodes(build.variable(context.kernel.self), build.variable(steps.path)));
  // The first position is undef, so that a step that starts over leaves no trace in the state.
  const auto position_of = [&](std::size_t index) {
    return index % rule.parts.size() == 0 ? build.undef()
                                          : build.integer(static_cast<std::int64_t>(index));
  };
  std::vector<Node> parts;
  for (std::size_t index = 0; index < rule.parts.size(); ++index) {
    std::vector<Node> advance = nodes(build.update(position, position_of(index + 1)));
    if (index + 1 < rule.parts.size()) {
      advance.push_back(build.update(build.read(steps.unfinished), build.boolean(true)));
    }
    parts.push_back(
        build.when(build.equal(position, position_of(index)),
                   run_part(context, *rule.parts[index], build.par(std::move(advance)))));
  }
  return chain(std::move(parts), build.skip());
}

Node within_call_path(Context& context, const ast::RuleDecl& rule, Node body) {
  if (!context.mentions(ast::NodeKind::StepRule) || !may_reach_step(rule)) return body;
  const Build build{rule.span};
  const VariableId path = steps_of(context).path;
  return build.let(path, operate(op::kMakeList, build.variable(path), build.string(rule.name.text)),
                   std::move(body));
}

Node hide_step_signals(Context& context, Node move) {
  if (!context.mentions(ast::NodeKind::StepRule)) return move;
  const Build build{move.span};
  return build.node(NodeKind::Local, nodes(std::move(move)), steps_of(context).unfinished);
}

}  // namespace asmc::sema::coreasm
