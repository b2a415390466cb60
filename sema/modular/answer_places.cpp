#include "sema/modular/answer_places.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::sema::modular {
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

void for_each_answer_argument(Context& context, llvm::function_ref<void(Node&)> visit) {
  const Variables& wanted = plan_of(context).answer_parameters;
  const auto visit_call = [&](Node& call) {
    if (call.kind != NodeKind::Call && call.kind != NodeKind::Invoke) return;
    for (std::size_t child = 0; child < call.children.size(); ++child) {
      if (llvm::any_of(receivers(context.model, call, child),
                       [&](VariableId parameter) { return wanted.contains(parameter); })) {
        visit(call.children[child]);
      }
    }
  };
  rewrite_bodies(context.model, [&](RoutineId, Node& body) { rewrite_nodes(body, visit_call); });
}

Node holdable(Context& context, Node place) {
  const Make make{place.span};
  const VariableId held = *plan_of(context).held_arguments;
  Bindings written(context.model);
  place = fix_arguments(std::move(place), written);
  const std::vector<VariableId> variables = written.variables();
  if (variables.empty()) return place;

  std::vector<Node> values;
  for (const VariableId variable : variables) values.push_back(make.variable(variable));
  Node evaluate = make.let(held, make.undef(), written.around(make.list(std::move(values))));
  Node record = context.share(std::move(evaluate), "arguments", [&](const Node& arguments) {
    Node is_asked = make.operate(op::kIsTrue, nodes(make.variable(held)));
    return make.node(
        NodeKind::Block,
        nodes(make.when(std::move(is_asked), make.assign(held, arguments)), arguments));
  });

  Bindings bindings(context.model);
  Node is_held = make.has_kind(make.variable(held), kind_mask(ValueKind::List));
  const Node arguments = bindings.share(
      make.branch(std::move(is_held), make.variable(held), std::move(record)), "arguments");
  for (std::size_t index = 0; index < variables.size(); ++index) {
    bindings.add(variables[index], make.item(arguments, index));
  }
  return bindings.around(std::move(place));
}

}  // namespace

Node AnswerPlace::assign(Context& context, Node value) && {
  const Make make{place.span};
  Node update = make.update(std::move(place), std::move(value));
  if (!held_arguments) return update;
  return make.let(*plan_of(context).held_arguments, std::move(*held_arguments), std::move(update));
}

Node fix_arguments(Node place, Bindings& bindings) {
  if (place.kind == NodeKind::Let) {
    bindings.add(place.variables.front(), std::move(place.children[0]));
    return fix_arguments(std::move(place.children[1]), bindings);
  }
  const bool has_arguments =
      place.kind == NodeKind::Read || place.kind == NodeKind::Call || place.kind == NodeKind::Apply;
  if (!has_arguments) return place;
  for (Node& child : place.children) {
    if (child.kind != NodeKind::Callee) child = bindings.share(std::move(child), "argument");
  }
  return place;
}

AnswerPlace hold_place(Context& context, Node place, Bindings& bindings) {
  Plan& plan = plan_of(context);
  if (place.kind != NodeKind::Variable || plan.output_variables.contains(place.get<VariableId>())) {
    return {fix_arguments(std::move(place), bindings)};
  }
  if (!plan.held_arguments) plan.held_arguments = context.temporary("held", Binding::Dynamic);
  plan.answer_parameters.insert(place.get<VariableId>());

  const Make make{place.span};
  Node ask = make.let(context.temporary("unused"), place, make.variable(*plan.held_arguments));
  Node arguments = make.let(*plan.held_arguments, make.boolean(true), std::move(ask));
  return {std::move(place), bindings.share(std::move(arguments), "arguments")};
}

void make_arguments_holdable(Context& context) {
  Variables& parameters = plan_of(context).answer_parameters;
  if (parameters.empty()) return;
  for (std::size_t known = 0; known != parameters.size();) {
    known = parameters.size();
    for_each_answer_argument(context, [&](const Node& argument) {
      if (argument.kind == NodeKind::Variable) parameters.insert(argument.get<VariableId>());
    });
  }
  for_each_answer_argument(
      context, [&](Node& argument) { argument = holdable(context, std::move(argument)); });
}

}  // namespace asmc::sema::modular
