#include "lowering/ir/build.h"

#include "llvm/ADT/STLExtras.h"

namespace asmc::loops {

std::vector<Node> prepended(Node first, std::vector<Node> rest) {
  rest.insert(rest.begin(), std::move(first));
  return rest;
}

Node Build::node(Kind kind, std::vector<Node> children) const {
  return {.kind = kind, .site = site, .children = std::move(children)};
}

Node Build::with(Kind kind, VariableId variable, std::vector<Node> children) const {
  return {.kind = kind, .site = site, .children = std::move(children), .variable = variable};
}

Node Build::about(Kind kind, FunctionId function, std::vector<Node> children) const {
  return {.kind = kind, .site = site, .children = std::move(children), .function = function};
}

Node Build::indexed(Kind kind, std::uint32_t index, std::vector<Node> children) const {
  return {.kind = kind, .site = site, .children = std::move(children), .index = index};
}

Node Build::constant(Constant constant) const {
  Shape shape = Shape::of(constant);
  return {.kind = Kind::Constant,
          .site = site,
          .constant = std::move(constant),
          .shape = std::move(shape)};
}

std::vector<Node> Build::variables(llvm::ArrayRef<VariableId> variables) const {
  std::vector<Node> all;
  for (const VariableId id : variables) all.push_back(variable(id));
  return all;
}

Node Build::call(RoutineId routine, std::vector<Node> arguments) const {
  return {.kind = Kind::Call, .site = site, .children = std::move(arguments), .routine = routine};
}

Node Build::operate(const Operation& operation, std::vector<Node> operands) const {
  return {.kind = Kind::Operate,
          .site = site,
          .children = std::move(operands),
          .operation = &operation};
}

Node Build::fail(std::string message, std::vector<Node> values) const {
  return {.kind = Kind::Fail,
          .site = site,
          .children = std::move(values),
          .constant = std::move(message)};
}

Node Build::branch(Node guard, Node then_node, Node else_node) const {
  if (guard.kind == Kind::Constant && guard.constant == Constant(true)) return then_node;
  return node(Kind::If, nodes(std::move(guard), std::move(then_node), std::move(else_node)));
}

Node Build::let(VariableId variable, Node value, Node body) const {
  return with(Kind::Let, variable, nodes(std::move(value), std::move(body)));
}

Node Build::collect(const Operation& kind, VariableId builder, Node rule) const {
  Node result = with(Kind::Collect, builder, nodes(std::move(rule)));
  result.operation = &kind;
  return result;
}

Node Build::assign(VariableId variable, Node value) const {
  return with(Kind::Assign, variable, nodes(std::move(value)));
}

Node Build::update(FunctionId function, UpdateKind kind, Node value,
                   std::vector<Node> arguments) const {
  Node result = about(Kind::Update, function, prepended(std::move(value), std::move(arguments)));
  result.update = kind;
  return result;
}

Node Prelude::share(Node term, std::string name) {
  if (term.kind == Kind::Constant ||
      (term.kind == Kind::Variable && program_.is_fixed(term.variable))) {
    return term;
  }
  const Build build{term.site};
  return build.variable(bind(std::move(term), std::move(name)));
}

std::vector<Node> Prelude::share_all(std::vector<Node> terms, const std::string& name) {
  for (Node& term : terms) term = share(std::move(term), name);
  return terms;
}

VariableId Prelude::bind(Node term, std::string name, Mutability mutability) {
  bindings_.emplace_back(program_.add_variable(std::move(name), mutability), std::move(term));
  return bindings_.back().first;
}

Node Prelude::around(Node body) {
  for (auto& [variable, value] : llvm::reverse(bindings_)) {
    const Build build{value.site};
    body = build.let(variable, std::move(value), std::move(body));
  }
  bindings_.clear();
  return body;
}

}  // namespace asmc::loops
