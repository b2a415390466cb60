#include "sema/ir/build.h"

namespace asmc::sema {

Node Build::node(NodeKind kind, std::vector<Node> children, Node::Payload payload) const {
  return binder(kind, {}, std::move(children), std::move(payload));
}

Node Build::binder(NodeKind kind, std::vector<VariableId> variables, std::vector<Node> children,
                   Node::Payload payload) const {
  return {kind, span, std::move(payload), std::move(variables), std::move(children)};
}

Node Build::literal(Constant constant) const {
  return node(NodeKind::Literal, {},
              Node::Payload(std::in_place_type<Constant>, std::move(constant)));
}

Node Build::variable(VariableId variable) const { return node(NodeKind::Variable, {}, variable); }

Node Build::read(FunctionId function, std::vector<Node> arguments) const {
  return node(NodeKind::Read, std::move(arguments), function);
}

Node Build::call(RoutineId routine, std::vector<Node> arguments) const {
  return node(NodeKind::Call, std::move(arguments), routine);
}

Node Build::operate(const Operation& operation, std::vector<Node> operands) const {
  return node(NodeKind::Operate, std::move(operands), &operation);
}

Node Build::equal(Node left, Node right) const {
  return operate(op::kEqual, nodes(std::move(left), std::move(right)));
}

Node Build::negate(Node condition) const { return operate(op::kNot, nodes(std::move(condition))); }

Node Build::has_kind(Node value, std::uint32_t mask) const {
  return operate(op::kHasKind, nodes(std::move(value), integer(mask)));
}

Node Build::less(Node left, Node right) const {
  return operate(op::kIntLess, nodes(std::move(left), std::move(right)));
}

Node Build::plus(Node value, std::int64_t addend) const {
  return operate(op::kIntAdd, nodes(std::move(value), integer(addend)));
}

Node Build::larger(Node left, Node right) const {
  return operate(op::kIntMax, nodes(std::move(left), std::move(right)));
}

Node Build::both(Node left, Node right) const {
  return branch(std::move(left), std::move(right), boolean(false));
}

Node Build::either(Node left, Node right) const {
  return branch(std::move(left), boolean(true), std::move(right));
}

Node Build::or_else(const Node& value, Node fallback) const {
  return branch(is_undef(value), std::move(fallback), value);
}

Node Build::item(Node list, std::size_t index) const {
  return operate(op::kItemOrUndef, nodes(std::move(list), number(index)));
}

Node Build::loop(QueryKind kind, VariableId variable, Node items, Node body) const {
  return query({kind}, {variable}, nodes(std::move(items), boolean(true), std::move(body), skip()));
}

Node Build::fail(std::string message, std::vector<Node> values) const {
  return node(NodeKind::Fail, std::move(values), Constant(std::move(message)));
}

Node Build::update(Node place, Node value) const {
  return node(NodeKind::Update, nodes(std::move(place), std::move(value)));
}

Node Build::assign(VariableId variable, Node value) const {
  return node(NodeKind::Assign, nodes(std::move(value)), variable);
}

Node Build::branch(Node guard, Node then_node, Node else_node) const {
  return node(NodeKind::If, nodes(std::move(guard), std::move(then_node), std::move(else_node)));
}

Node Build::iterate(VariableId activity, Node rule) const {
  Node goes_on = negate(equal(variable(activity), integer(0)));
  Node round = node(NodeKind::Observe, nodes(std::move(rule)), activity);
  return let(activity, integer(1),
             node(NodeKind::While, nodes(std::move(goes_on), std::move(round))));
}

Node Build::let(VariableId variable, Node value, Node body) const {
  return binder(NodeKind::Let, {variable}, nodes(std::move(value), std::move(body)));
}

RoutineId add_routine(Model& model, RoutineKind kind, std::vector<VariableId> parameters,
                      Node body) {
  const Span span = body.span;
  return model.routines.add(
      {.span = span, .kind = kind, .parameters = std::move(parameters), .body = std::move(body)});
}

}  // namespace asmc::sema
