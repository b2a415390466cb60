// Short spellings for making nodes, all at one source position.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sema/ir/model.h"
#include "sema/ir/nodes.h"
#include "sema/ir/operations.h"

namespace asmc::sema {

struct Build {
  Span span;

  Node node(NodeKind kind, std::vector<Node> children, Node::Payload payload = {}) const;
  Node binder(NodeKind kind, std::vector<VariableId> variables, std::vector<Node> children,
              Node::Payload payload = {}) const;

  Node literal(Constant constant) const;
  Node undef() const { return literal(Undef{}); }
  Node boolean(bool value) const { return literal(value); }
  Node integer(std::int64_t value) const { return literal(value); }
  Node number(std::size_t value) const { return integer(static_cast<std::int64_t>(value)); }
  Node string(std::string value) const { return literal(std::move(value)); }
  Node variable(VariableId variable) const;
  Node read(FunctionId function, std::vector<Node> arguments = {}) const;
  Node call(RoutineId routine, std::vector<Node> arguments = {}) const;
  Node operate(const Operation& operation, std::vector<Node> operands = {}) const;
  Node equal(Node left, Node right) const;
  Node negate(Node condition) const;
  Node has_kind(Node value, std::uint32_t mask) const;
  Node is_undef(Node value) const { return equal(std::move(value), undef()); }
  Node is_defined(Node value) const { return negate(is_undef(std::move(value))); }
  /// These three are about integers.
  Node less(Node left, Node right) const;
  Node plus(Node value, std::int64_t addend) const;
  Node larger(Node left, Node right) const;
  /// These two evaluate `right` only if they must.
  Node both(Node left, Node right) const;
  Node either(Node left, Node right) const;
  /// `value` unless it is undef. It is evaluated twice.
  Node or_else(const Node& value, Node fallback) const;
  Node list(std::vector<Node> items) const { return operate(op::kMakeList, std::move(items)); }
  /// Undef if there is no such item.
  Node item(Node list, std::size_t index) const;
  Node fail(std::string message, std::vector<Node> values = {}) const;

  Node query(Query query, std::vector<VariableId> variables, std::vector<Node> children) const {
    return binder(NodeKind::Query, std::move(variables), std::move(children), query);
  }
  /// A Forall or a Foreach over all the items.
  Node loop(QueryKind kind, VariableId variable, Node items, Node body) const;

  Node skip() const { return node(NodeKind::Par, {}); }
  Node par(std::vector<Node> rules) const { return node(NodeKind::Par, std::move(rules)); }
  Node seq(std::vector<Node> rules) const { return node(NodeKind::Seq, std::move(rules)); }
  Node update(Node place, Node value) const;
  Node assign(VariableId variable, Node value) const;
  Node branch(Node guard, Node then_node, Node else_node) const;
  Node when(Node guard, Node rule) const {
    return branch(std::move(guard), std::move(rule), skip());
  }
  Node let(VariableId variable, Node value, Node body) const;
  /// Repeats the rule until it yields no update. The variable must be a new, mutable one.
  Node iterate(VariableId activity, Node rule) const;
};

/// Adds a routine that the model did not write.
RoutineId add_routine(Model& model, RoutineKind kind, std::vector<VariableId> parameters,
                      Node body);

}  // namespace asmc::sema
