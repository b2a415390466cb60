#include "lowering/services/callbacks.h"

#include <set>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/conduits.h"
#include "sema/ir/blocking.h"
#include "sema/ir/calls.h"

namespace asmc::services {
namespace {

std::set<CodeId> find_callbacks(const Model& model) {
  std::set<CodeId> codes;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (node.is(op::kKeepCallback)) codes.insert(*code_of(node.children[1]));
    });
  }
  return codes;
}

// Each becomes a function, and saved runs list those in the order in which the calls reach them.
bool reaches_temporary(const Model& model, std::vector<RoutineId> open) {
  const Calls calls(model);
  std::set<RoutineId> seen(open.begin(), open.end());
  bool is_found = false;
  while (!open.empty() && !is_found) {
    const RoutineId routine = open.back();
    open.pop_back();
    for_each_node(model.routines[routine].body, [&](const Node& node) {
      is_found |= node.kind == NodeKind::Temporary;
      for (const RoutineId target : calls.targets(node)) {
        if (seen.insert(target).second) open.push_back(target);
      }
    });
  }
  return is_found;
}

bool can_be_gathered(const Model& model, const std::set<CodeId>& callbacks) {
  std::vector<RoutineId> routines;
  for (const CodeId code : callbacks) routines.push_back(model.codes[code].routines.front());
  const Blocking blocking(model);
  const auto may_block = [&](RoutineId id) { return blocking.may_block(model.routines[id].body); };
  return llvm::none_of(routines, may_block) && !reaches_temporary(model, routines);
}

Node part_of(const Node& position, std::size_t index) {
  const Make make{};
  return make.operate(op::kCallbackPart, nodes(position, make.number(index)));
}

/// Takes the body out of a callback's rule, and has it read the mailbox in place of its parameters.
Node take_body(Routine& rule, const Node& position) {
  const Make make{};
  const VariableId outputs = rule.body.variables.front();
  Node body = std::move(rule.body.children[1]);
  rule.body = make.skip();
  rewrite_nodes(body, [&](Node& node) {
    if (!is_item_of(node, outputs)) return;
    node = Make{node.span}.operate(op::kCallbackOutput, nodes(position, node.children[1]));
  });
  for (std::size_t index = rule.parameters.size() - 1; index-- > 0;) {
    const VariableId captured = rule.parameters[index];
    body = make.let(captured, Conduit::of_variable(captured).out_of(part_of(position, index + 1)),
                    std::move(body));
  }
  return body;
}

Node run_callback(Model& model, const std::set<CodeId>& callbacks, const Node& position) {
  const Make make{};
  std::optional<Node> rest;
  for (const CodeId code : llvm::reverse(callbacks)) {
    Node body = take_body(model.routines[model.codes[code].routines.front()], position);
    rest = rest ? make.branch(make.equal(part_of(position, 0), make.literal(code)), std::move(body),
                              std::move(*rest))
                : std::move(body);
  }
  return rest.value_or(make.skip());
}

// A While would count its rounds against the limit on iterations.
Node run_due_callbacks(Model& model, const std::set<CodeId>& callbacks) {
  const Make make{};
  Prelude prelude(model);
  const Node count = prelude.share(make.operate(op::kBeginCallbacks), "callbacks");
  const VariableId position = model.add_variable("position");
  Node if_due = make.when(make.operate(op::kIsCallbackDue, nodes(make.variable(position))),
                          run_callback(model, callbacks, make.variable(position)));
  Node positions =
      make.operate(op::kIntRange, nodes(make.integer(0), make.plus(count, -1), make.integer(1)));
  return prelude.around(
      make.when(make.less(make.integer(0), count),
                make.loop(QueryKind::Foreach, position, std::move(positions), std::move(if_due))));
}

}  // namespace

std::optional<RoutineId> gather_prompt_callbacks(Model& model) {
  const std::set<CodeId> callbacks = find_callbacks(model);
  if (!can_be_gathered(model, callbacks)) return std::nullopt;
  // The step sets the scene for a program, and so it does for these.
  Routine routine = model.routines[*model.step];
  routine.parameters.pop_back();
  rewrite_nodes(routine.body, [&](Node& node) {
    if (node.kind == NodeKind::Invoke) node = run_due_callbacks(model, callbacks);
  });
  return model.routines.add(std::move(routine));
}

}  // namespace asmc::services
