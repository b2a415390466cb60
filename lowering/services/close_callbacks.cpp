// Turns each callback into a rule value, which captures what it mentions:
//
//   callback outputs: R   ->  closure of the rule (answer) = let outputs = answer in R
//
// The ambient must be in variables by now, to be captured too.

#include "lowering/services/make.h"
#include "lowering/services/passes.h"
#include "sema/ir/closures.h"

namespace asmc::services {

void close_callbacks(Model& model) {
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind != NodeKind::Callback) return;
    const Make make{node.span};
    const VariableId answer = model.add_variable("answer", Binding::Name);
    Node body =
        make.let(node.variables.front(), make.variable(answer), std::move(node.children.front()));
    node = close_rule(model, "when done", {answer}, std::move(body));
  });
}

}  // namespace asmc::services
