#include "lowering/services/basic_forms.h"

namespace asmc::services {
namespace {

Node take_last(Node& node) {
  Node last = std::move(node.children.back());
  node.children.pop_back();
  return last;
}

/// The term for the list of the values of a loop's variables.
Node binding_of(const Node& loop) {
  const Make make{loop.span};
  std::vector<Node> values;
  for (const VariableId variable : loop.variables) values.push_back(make.variable(variable));
  return make.list(std::move(values));
}

Node with_binding(const std::vector<VariableId>& variables, const Node& binding, Node body) {
  const Make make{binding.span};
  for (std::size_t index = 0; index < variables.size(); ++index) {
    body = make.let(variables[index], make.item(binding, index), std::move(body));
  }
  return body;
}

Node without_if_none(Node loop, Model& model) {
  const Make make{loop.span};
  const VariableId found = model.add_variable("found", Binding::Mutable);
  Node if_none = std::exchange(loop.children.back(), make.skip());
  Node& body = loop.children[loop.children.size() - 2];
  body = make.par(nodes(make.assign(found, make.boolean(true)), std::move(body)));
  Node otherwise = make.when(make.negate(make.variable(found)), std::move(if_none));
  return make.let(found, make.boolean(false),
                  make.par(nodes(std::move(loop), std::move(otherwise))));
}

Node choose_as_term(Node choose, Model& model) {
  const Make make{choose.span};
  Node if_none = take_last(choose);
  const VariableId chosen = model.add_variable("chosen");
  Node body = with_binding(choose.variables, make.variable(chosen), take_last(choose));
  choose.children.push_back(binding_of(choose));
  choose.children.push_back(make.undef());
  return make.let(
      chosen, std::move(choose),
      make.branch(make.is_undef(make.variable(chosen)), std::move(if_none), std::move(body)));
}

Node foreach_as_while(Node loop, Model& model) {
  const Make make{loop.span};
  take_last(loop);
  Node body = take_last(loop);
  Node round = make.when(take_last(loop), std::move(body));
  const VariableId all = model.add_variable("bindings");
  const VariableId next = model.add_variable("next", Binding::Mutable);
  const VariableId binding = model.add_variable("binding");

  round = make.par(nodes(make.assign(next, make.plus(make.variable(next), 1)),
                         with_binding(loop.variables, make.variable(binding), std::move(round))));
  round =
      make.let(binding, make.operate(op::kItemAt, nodes(make.variable(all), make.variable(next))),
               std::move(round));
  Node goes_on =
      make.less(make.variable(next), make.operate(op::kItemCount, nodes(make.variable(all))));
  loop.children.push_back(make.boolean(true));
  loop.children.push_back(binding_of(loop));
  Node collect =
      make.query({QueryKind::Collect, &op::kMakeList}, loop.variables, std::move(loop.children));
  return make.let(
      all, std::move(collect),
      make.let(next, make.integer(0),
               make.node(NodeKind::While, nodes(std::move(goes_on), std::move(round)))));
}

Node with_handler_outside(Node attempt, Model& model) {
  const Make make{attempt.span};
  const VariableId caught = model.add_variable("caught", Binding::Mutable);
  Node handler = std::exchange(attempt.children[1], make.assign(caught, make.boolean(true)));
  return make.let(
      caught, make.boolean(false),
      make.par(nodes(std::move(attempt), make.when(make.variable(caught), std::move(handler)))));
}

bool bind_value_arguments(Node& call, Model& model) {
  Prelude prelude(model);
  for (std::size_t index = 0; index < call.children.size(); ++index) {
    const VariableId parameter = model.routines[call.get<RoutineId>()].parameters[index];
    if (model.variables[parameter].binding == Binding::Name) continue;
    call.children[index] = prelude.share(std::move(call.children[index]), "argument");
  }
  if (prelude.variables().empty()) return false;
  call = prelude.around(std::move(call));
  return true;
}

}  // namespace

bool to_basic_form(Node& rule, Model& model) {
  if (rule.kind == NodeKind::Call) return bind_value_arguments(rule, model);
  if (rule.kind == NodeKind::Try) {
    rule = with_handler_outside(std::move(rule), model);
  } else if (rule.is(QueryKind::Choose)) {
    rule = choose_as_term(std::move(rule), model);
  } else if (rule.kind == NodeKind::Query && !rule.otherwise().is_skip()) {
    rule = without_if_none(std::move(rule), model);
  } else if (rule.is(QueryKind::Foreach)) {
    rule = foreach_as_while(std::move(rule), model);
  } else {
    return false;
  }
  return true;
}

}  // namespace asmc::services
