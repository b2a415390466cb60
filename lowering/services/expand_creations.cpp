// Makes a module instance before it is used:
//
//   place := create i: R       ->  let i = fresh in par R, place := i
//   let x = create i: R in P   ->  let i = fresh in seq R, let x = i in P
//
// The body of a `let` may send a request to the instance, which must be one by then.

#include "lowering/services/make.h"
#include "lowering/services/passes.h"

namespace asmc::services {

void expand_creations(Model& model) {
  rewrite_all_nodes(model, [&](Node& node) {
    const bool is_let = node.kind == NodeKind::Let;
    if (!is_let && node.kind != NodeKind::Update) return;
    Node& value = node.children[is_let ? 0 : 1];
    if (value.kind != NodeKind::Create) return;
    const Make make{value.span};
    const VariableId instance = value.variables.front();
    Node create = std::move(value.children.front());
    value = make.variable(instance);
    std::vector<Node> rules = nodes(std::move(create), std::move(node));
    node = make.let(instance, make.node(NodeKind::Fresh, {}, model.modular->agents),
                    is_let ? make.seq(std::move(rules)) : make.par(std::move(rules)));
  });
}

}  // namespace asmc::services
