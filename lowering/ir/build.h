// Short spellings for making IR nodes, all at one site.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lowering/ir/node.h"
#include "lowering/ir/program.h"
#include "sema/ir/nodes.h"

namespace asmc::loops {

std::vector<Node> prepended(Node first, std::vector<Node> rest);

struct Build {
  SiteId site = kNoSite;

  Node node(Kind kind, std::vector<Node> children = {}) const;
  Node with(Kind kind, VariableId variable, std::vector<Node> children = {}) const;
  Node about(Kind kind, FunctionId function, std::vector<Node> children = {}) const;
  Node indexed(Kind kind, std::uint32_t index, std::vector<Node> children = {}) const;

  Node constant(Constant constant) const;
  Node undef() const { return constant(sema::Undef{}); }
  Node integer(std::int64_t value) const { return constant(value); }
  Node variable(VariableId variable) const { return with(Kind::Variable, variable); }
  std::vector<Node> variables(llvm::ArrayRef<VariableId> variables) const;
  Node call(RoutineId routine, std::vector<Node> arguments = {}) const;
  Node operate(const Operation& operation, std::vector<Node> operands) const;
  template <class... Operands>
  Node apply(const Operation& operation, Operands&&... operands) const {
    return operate(operation, nodes(std::forward<Operands>(operands)...));
  }
  Node apply(const Operation& operation) const { return operate(operation, {}); }
  Node fail(std::string message, std::vector<Node> values = {}) const;

  Node skip() const { return node(Kind::Par); }
  template <class... Children>
  Node par(Children&&... children) const {
    return node(Kind::Par, nodes(std::forward<Children>(children)...));
  }
  /// Leaves out a guard that is the constant true.
  Node branch(Node guard, Node then_node, Node else_node) const;
  Node when(Node guard, Node rule) const {
    return branch(std::move(guard), std::move(rule), skip());
  }
  Node let(VariableId variable, Node value, Node body) const;
  Node assign(VariableId variable, Node value) const;
  /// `kind` makes a collection of what the rule gathers in `builder`.
  Node collect(const Operation& kind, VariableId builder, Node rule) const;
  Node commit(Node rule) const { return node(Kind::Commit, nodes(std::move(rule))); }
  Node update(FunctionId function, UpdateKind kind, Node value, std::vector<Node> arguments) const;
};

/// Terms that are evaluated once, in order, ahead of a node that may mention them many times.
class Prelude {
 public:
  explicit Prelude(Program& program) : program_(program) {}

  /// A constant or a variable that has the term's value.
  Node share(Node term, std::string name);
  std::vector<Node> share_all(std::vector<Node> terms, const std::string& name);
  VariableId bind(Node term, std::string name, Mutability mutability = Mutability::Fixed);
  bool empty() const { return bindings_.empty(); }
  Node around(Node body);

 private:
  Program& program_;
  std::vector<std::pair<VariableId, Node>> bindings_;
};

}  // namespace asmc::loops
