#include "sema/ir/prelude.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::sema {

Node Prelude::share(Node value, std::string name) {
  if (is_stable(value, model_)) return value;
  const VariableId variable = model_.add_variable(std::move(name));
  const Build build{value.span};
  add(variable, std::move(value));
  return build.variable(variable);
}

Node Prelude::fix_arguments(Node place) {
  if (place.kind == NodeKind::Let) {
    add(place.variables.front(), std::move(place.children[0]));
    return fix_arguments(std::move(place.children[1]));
  }
  const bool has_arguments =
      place.kind == NodeKind::Read || place.kind == NodeKind::Call || place.kind == NodeKind::Apply;
  if (!has_arguments) return place;
  for (Node& child : place.children) {
    if (child.kind != NodeKind::Callee) child = share(std::move(child), "argument");
  }
  return place;
}

std::vector<VariableId> Prelude::variables() const {
  std::vector<VariableId> all;
  for (const auto& binding : list_) all.push_back(binding.first);
  return all;
}

Node Prelude::around(Node body) {
  const Build build{body.span};
  for (auto& [variable, value] : llvm::reverse(list_)) {
    body = build.let(variable, std::move(value), std::move(body));
  }
  list_.clear();
  return body;
}

}  // namespace asmc::sema
