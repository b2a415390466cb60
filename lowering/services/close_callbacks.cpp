// Turns each callback into the code of a rule, which is kept with the values that it mentions:
//
//   call_back (send, callback outputs: R)
//   keep_callback (send, the rule (x, y, answer) = let outputs = answer in R, x, y)
//
// The ambient must be in variables by now, to be captured too.

#include "lowering/services/conduits.h"
#include "lowering/services/passes.h"
#include "sema/ir/closures.h"

namespace asmc::services {
namespace {

// A request in one of its operands is finished before it.
std::string entry_requested_by(const Model& model, Node& sending) {
  std::string entry;
  rewrite_nodes(sending, [&](const Node& node) {
    if (node.is(op::kSend)) entry = entry_sent_by(model, node);
  });
  return entry;
}

void take_outputs_from_conduits(Node& callback, const std::string& entry) {
  rewrite_nodes(callback, [&](Node& node) {
    if (!is_item_of(node, callback.variables.front())) return;
    const std::size_t index = index_of_item(node);
    node = Conduit::of_output(entry, index).out_of(std::move(node));
  });
}

Node keeping(Model& model, VariableId ticket, Node callback) {
  const Make make{callback.span};
  const VariableId answer = model.add_variable("answer", Binding::Name);
  Node rule = close_rule(model, "when done", {answer},
                         make.let(callback.variables.front(), make.variable(answer),
                                  std::move(callback.children.front())));
  const CodeId code = *code_of(rule);
  const std::vector<VariableId>& captures =
      model.routines[model.codes[code].routines.front()].parameters;
  std::vector<Node> operands = nodes(make.variable(ticket), make.literal(code));
  for (std::size_t index = 0; index < rule.children.size(); ++index) {
    operands.push_back(Conduit::of_variable(captures[index]).into(std::move(rule.children[index])));
  }
  return make.operate(op::kKeepCallback, std::move(operands));
}

}  // namespace

void close_callbacks(Model& model) {
  rewrite_all_nodes(model, [&](Node& node) {
    if (!node.is(op::kCallBack)) return;
    Node* callback = &node.children[1];
    while (callback->kind == NodeKind::Let) callback = &callback->children[1];
    // The host's modules may answer anything.
    if (!model.modular->has_host_modules) {
      take_outputs_from_conduits(*callback, entry_requested_by(model, node.children[0]));
    }
    const VariableId ticket = model.add_variable("ticket");
    *callback = keeping(model, ticket, std::move(*callback));
    node = Make{node.span}.let(ticket, std::move(node.children[0]), std::move(node.children[1]));
  });
}

}  // namespace asmc::services
