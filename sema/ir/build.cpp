#include "sema/ir/build.h"

#include <cmath>

namespace asmc::sema {

Constant number_constant(double value) {
  // The range of the runtime's small integers.
  constexpr double kLimit = 0x1p51;
  if (value >= -kLimit && value < kLimit && std::trunc(value) == value) {
    return static_cast<std::int64_t>(value);
  }
  return value;
}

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

}  // namespace asmc::sema
