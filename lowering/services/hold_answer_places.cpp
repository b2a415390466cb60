// Lets a blocking request keep the location after its `into` when that is a by-name parameter,
// whose arguments stand in a caller's text. They are reached through a dynamic variable:
//
//   arguments_of p               ->  let held = true in (p; held)
//   with_arguments (a, p) := v   ->  let held = a in p := v
//   R(f(x)), where R's p is one  ->  R(f(held is a list ? its item : x))
//
// Reading the parameter while `held` is true assigns it the list of the arguments.

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/make.h"
#include "lowering/services/passes.h"

namespace asmc::services {
namespace {

/// The by-name parameters that an argument of a Call or an Invoke may be passed to.
std::vector<VariableId> receivers(const Model& model, const Node& call, std::size_t child) {
  if (call.kind == NodeKind::Call) {
    return {model.routines[call.get<RoutineId>()].parameters[child]};
  }
  std::vector<VariableId> parameters;
  if (child == 0) return parameters;
  for (const Code& code : model.codes) {
    for (const RoutineId routine : code.routines) {
      const std::vector<VariableId>& all = model.routines[routine].parameters;
      if (all.size() + 1 == code.captures + call.children.size()) {
        parameters.push_back(all[code.captures + child - 1]);
      }
    }
  }
  return parameters;
}

void for_each_answer_argument(Model& model, const Variables& wanted,
                              llvm::function_ref<void(Node&)> visit) {
  const auto visit_call = [&](Node& call) {
    if (call.kind != NodeKind::Call && call.kind != NodeKind::Invoke) return;
    for (std::size_t child = 0; child < call.children.size(); ++child) {
      if (llvm::any_of(receivers(model, call, child),
                       [&](VariableId parameter) { return wanted.contains(parameter); })) {
        visit(call.children[child]);
      }
    }
  };
  rewrite_all_nodes(model, visit_call);
}

Node holdable(Model& model, VariableId held, Node place) {
  const Make make{place.span};
  Prelude written(model);
  place = written.fix_arguments(std::move(place));
  const std::vector<VariableId> variables = written.variables();
  if (variables.empty()) return place;

  std::vector<Node> values;
  for (const VariableId variable : variables) values.push_back(make.variable(variable));
  Node evaluate = make.let(held, make.undef(), written.around(make.list(std::move(values))));
  const VariableId evaluated = model.add_variable("arguments");
  Node tell = make.when(make.operate(op::kIsTrue, nodes(make.variable(held))),
                        make.assign(held, make.variable(evaluated)));
  Node record =
      make.let(evaluated, std::move(evaluate),
               make.node(NodeKind::Block, nodes(std::move(tell), make.variable(evaluated))));

  Prelude prelude(model);
  Node is_held = make.has_kind(make.variable(held), kind_mask(ValueKind::List));
  const Node arguments = prelude.share(
      make.branch(std::move(is_held), make.variable(held), std::move(record)), "arguments");
  for (std::size_t index = 0; index < variables.size(); ++index) {
    prelude.add(variables[index], make.item(arguments, index));
  }
  return prelude.around(std::move(place));
}

Node ask_for_arguments(Model& model, VariableId held, Node place) {
  const Make make{place.span};
  Node ask = make.let(model.add_variable("unused"), std::move(place), make.variable(held));
  return make.let(held, make.boolean(true), std::move(ask));
}

Node update_held_place(VariableId held, Node update) {
  const Make make{update.span};
  std::vector<Node> parts = std::move(update.children[0].children);
  update.children[0] = std::move(parts[1]);
  return make.let(held, std::move(parts[0]), std::move(update));
}

}  // namespace

void hold_answer_places(Model& model) {
  VariableId held;
  Variables parameters;
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind == NodeKind::ArgumentsOf) {
      if (!held.valid()) held = model.add_variable("held", Binding::Dynamic);
      parameters.insert(node.children[0].get<VariableId>());
      node = ask_for_arguments(model, held, std::move(node.children[0]));
    } else if (node.is_update() && node.children[0].kind == NodeKind::WithArguments) {
      node = update_held_place(held, std::move(node));
    }
  });
  for (std::size_t known = 0; known != parameters.size();) {
    known = parameters.size();
    for_each_answer_argument(model, parameters, [&](const Node& argument) {
      if (argument.kind == NodeKind::Variable) parameters.insert(argument.get<VariableId>());
    });
  }
  if (parameters.empty()) return;
  for_each_answer_argument(model, parameters, [&](Node& argument) {
    argument = holdable(model, held, std::move(argument));
  });
}

}  // namespace asmc::services
