#include "sema/ir/walk.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"

namespace asmc::sema {

void for_each_node(const Node& root, llvm::function_ref<void(const Node&)> visit) {
  visit(root);
  for (const Node& child : root.children) for_each_node(child, visit);
}

void rewrite_nodes(Node& root, llvm::function_ref<void(Node&)> rewrite) {
  for (Node& child : root.children) rewrite_nodes(child, rewrite);
  rewrite(root);
}

void rewrite_bodies(Model& model, llvm::function_ref<void(RoutineId, Node&)> rewrite) {
  for (const RoutineId routine : model.routines.ids()) {
    Node body = std::move(model.routines[routine].body);
    rewrite(routine, body);
    model.routines[routine].body = std::move(body);
  }
}

void rewrite_all_nodes(Model& model, llvm::function_ref<void(Node&)> rewrite) {
  rewrite_bodies(model, [&](RoutineId, Node& body) { rewrite_nodes(body, rewrite); });
}

bool mentions(const Node& root, VariableId variable) {
  const auto* used = std::get_if<VariableId>(&root.payload);
  return (used != nullptr && *used == variable) ||
         llvm::any_of(root.children, [&](const Node& child) { return mentions(child, variable); });
}

std::vector<VariableId> free_variables(const Model& model, const Node& root) {
  // Each binder of a source text has variables of its own, so scopes need no tracking.
  std::vector<VariableId> known;
  std::vector<VariableId> free;
  for_each_node(root, [&](const Node& node) {
    llvm::append_range(known, node.variables);
    if (node.kind != NodeKind::Variable) return;
    const auto variable = node.get<VariableId>();
    if (model.variables[variable].binding == Binding::Dynamic) return;
    if (llvm::is_contained(known, variable)) return;
    known.push_back(variable);
    free.push_back(variable);
  });
  return free;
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
  return term.is(op::kItemOrUndef) && is_stable(term.children[0], model) &&
         is_stable(term.children[1], model);
}

std::optional<CodeId> code_of(const Node& term) {
  if (term.kind == NodeKind::Closure) return term.get<CodeId>();
  if (term.kind != NodeKind::Literal) return std::nullopt;
  const auto* code = std::get_if<CodeId>(&term.get<Constant>());
  return code != nullptr ? std::optional(*code) : std::nullopt;
}

const Node& core_of(const Node& place) {
  const bool wraps = place.kind == NodeKind::Let || place.kind == NodeKind::Shift ||
                     place.kind == NodeKind::WithArguments;
  return wraps ? core_of(place.children.back()) : place;
}

}  // namespace asmc::sema
