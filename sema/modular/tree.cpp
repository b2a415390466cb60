#include "sema/modular/tree.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/modular/markers.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {

void rewrite_bodies(Model& model, llvm::function_ref<void(RoutineId, Node&)> rewrite) {
  for (const RoutineId routine : model.routines.ids()) {
    Node body = std::move(model.routines[routine].body);
    rewrite(routine, body);
    model.routines[routine].body = std::move(body);
  }
}

void add_free_variables(const Node& root, Variables& variables) {
  Variables mentioned;
  Variables bound;
  for_each_node(root, [&](const Node& node) {
    if (const auto* variable = std::get_if<VariableId>(&node.payload)) mentioned.insert(*variable);
    bound.insert(node.variables.begin(), node.variables.end());
  });
  for (const VariableId variable : mentioned) {
    if (!bound.contains(variable)) variables.insert(variable);
  }
}

void substitute(Node& root, VariableId variable, const Node& value, const Node& callee) {
  rewrite_nodes(root, [&](Node& node) {
    const bool reads = node.kind == NodeKind::Variable || node.kind == NodeKind::Callee;
    if (!reads || node.get<VariableId>() != variable) return;
    const Span span = node.span;
    node = node.kind == NodeKind::Variable ? value : callee;
    node.span = span;
  });
}

bool is_stable(const Node& term, const Model& model) {
  if (term.kind == NodeKind::Literal) return true;
  if (term.kind == NodeKind::Variable) {
    const Binding binding = model.variables[term.get<VariableId>()].binding;
    return binding == Binding::Value || binding == Binding::Dynamic;
  }
  return is(term, op::kItemOrUndef) && is_stable(term.children[0], model) &&
         is_stable(term.children[1], model);
}

bool is_skip(const Node& rule) { return rule.kind == NodeKind::Par && rule.children.empty(); }

bool is_update(const Node& rule) {
  return rule.kind == NodeKind::Update || rule.kind == NodeKind::Add ||
         rule.kind == NodeKind::Remove;
}

std::optional<CodeId> code_of(const Node& term) {
  if (term.kind == NodeKind::Closure) return term.get<CodeId>();
  if (term.kind != NodeKind::Literal) return std::nullopt;
  const auto* code = std::get_if<CodeId>(&term.get<Constant>());
  return code != nullptr ? std::optional(*code) : std::nullopt;
}

const Node& core_of(const Node& place) {
  const bool wraps = place.kind == NodeKind::Let || is(place, kShift);
  return wraps ? core_of(place.children.back()) : place;
}

Node Bindings::share(Node value, std::string name) {
  if (is_stable(value, model_)) return value;
  const VariableId variable = model_.variables.add({.name = std::move(name)});
  const Build build{value.span};
  add(variable, std::move(value));
  return build.variable(variable);
}

std::vector<VariableId> Bindings::variables() const {
  std::vector<VariableId> all;
  for (const auto& binding : list_) all.push_back(binding.first);
  return all;
}

Node Bindings::around(Node body) {
  const Build build{body.span};
  for (auto& [variable, value] : llvm::reverse(list_)) {
    body = build.let(variable, std::move(value), std::move(body));
  }
  list_.clear();
  return body;
}

Node Make::less(Node left, Node right) const {
  return operate(op::kIntLess, nodes(std::move(left), std::move(right)));
}

Node Make::plus(Node value, std::int64_t addend) const {
  return operate(op::kIntAdd, nodes(std::move(value), integer(addend)));
}

Node Make::larger(Node left, Node right) const {
  return operate(op::kIntMax, nodes(std::move(left), std::move(right)));
}

Node Make::both(Node left, Node right) const {
  return branch(std::move(left), std::move(right), boolean(false));
}

Node Make::either(Node left, Node right) const {
  return branch(std::move(left), boolean(true), std::move(right));
}

Node Make::or_else(const Node& value, Node fallback) const {
  return branch(is_undef(value), std::move(fallback), value);
}

Node Make::list(std::vector<Node> items) const { return operate(op::kMakeList, std::move(items)); }

Node Make::item(Node list, std::size_t index) const {
  return operate(op::kItemOrUndef, nodes(std::move(list), number(index)));
}

Node Make::loop(NodeKind kind, VariableId variable, Node items, Node body) const {
  return binder(kind, {variable}, nodes(std::move(items), boolean(true), std::move(body), skip()));
}

Node Make::key_of(Node address) const { return operate(op::kKeyOf, nodes(std::move(address))); }

Node Make::find_request(Node key) const { return operate(op::kFindRequest, nodes(std::move(key))); }

Node Make::marker(const Operation& marker, VariableId variable, std::vector<Node> children) const {
  return binder(NodeKind::Operate, {variable}, std::move(children), &marker);
}

}  // namespace asmc::sema::modular
