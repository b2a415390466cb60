// Has each choice say what it has chosen, in a run that has a narrator:
//
//   choose x in S do R   ->  choose x in S do par (if is_narrated then tell_choice("x", x)) R
//
// The picks of `one of` and `any of` are told likewise. This follows `make_suspendable`, so that it
// has no part in the shape of suspended work.

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/make.h"
#include "lowering/services/passes.h"

namespace asmc::services {
namespace {

Node telling(const Make& make, std::string name, Node value) {
  return make.operate(op::kTellChoice, nodes(make.string(std::move(name)), std::move(value)));
}

Node after(const Make& make, Node tell, NodeKind kind, Node body) {
  return make.node(
      kind, nodes(make.when(make.operate(op::kIsNarrated), std::move(tell)), std::move(body)));
}

void narrate_query(Node& choose, const Model& model) {
  const Make make{choose.span};
  std::vector<Node> tellings;
  for (const VariableId variable : choose.variables) {
    tellings.push_back(telling(make, model.variables[variable].name, make.variable(variable)));
  }
  const bool is_term = choose.otherwise().kind == NodeKind::Literal;
  choose.body() = after(make, make.par(std::move(tellings)),
                        is_term ? NodeKind::Block : NodeKind::Par, std::move(choose.body()));
}

bool is_draw(const Node& term) { return term.is(op::kChoose); }

void narrate_picks(Node& node, Model& model) {
  const bool is_selection =
      node.is(op::kMakeList) && !node.children.empty() && llvm::all_of(node.children, is_draw);
  if (!is_selection && !is_draw(node)) {
    for (Node& child : node.children) narrate_picks(child, model);
    return;
  }
  const Make make{node.span};
  const VariableId pick = model.add_variable("pick");
  Node tell = is_selection ? telling(make, "selection", make.variable(pick))
                           : telling(make, "alternative", make.plus(make.variable(pick), 1));
  node = make.let(pick, std::move(node),
                  after(make, std::move(tell), NodeKind::Block, make.variable(pick)));
}

}  // namespace

void narrate_choices(Model& model) {
  rewrite_all_nodes(model, [&](Node& node) {
    // One without a position is a search that the model did not write.
    if (node.is(QueryKind::Choose) && node.span.valid()) narrate_query(node, model);
  });
  if (!model.modular) return;
  rewrite_bodies(model, [&](RoutineId, Node& body) { narrate_picks(body, model); });
}

}  // namespace asmc::services
