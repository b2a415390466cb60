// Turns the sending of requests into messages, and gives the host's modules their program:
//
//   send put (server, k)   ->  services.send (server, put, k)
//   answer_of (handle)     ->  the handle's reply, whose outputs are read where they lie
//   delegate               ->  give the oldest request to a native rule; answer it in the next move
//
// It takes two moves so that the host only ever serves requests of steps that have fired.

#include "lowering/services/conduits.h"
#include "lowering/services/passes.h"

namespace asmc::services {
namespace {

Node message_for(const Model& model, Node send) {
  const Make make{send.span};
  const auto [entry, gives_handle] = send.get<Request>();
  const std::string& name = model.families[entry.family].named[entry.index];
  std::vector<Node> operands = nodes(std::move(send.children[0]), make.literal(entry));
  for (std::size_t index = 1; index < send.children.size(); ++index) {
    operands.push_back(Conduit::of_argument(name, index - 1).into(std::move(send.children[index])));
  }
  return make.operate(gives_handle ? op::kSendWithHandle : op::kSend, std::move(operands));
}

// The list of the outputs is only ever compared with undef, or asked for its items.
void read_reply_in_place(const Model& model, Node& let) {
  const VariableId answer = let.variables.front();
  rewrite_nodes(let.children[1], [&](Node& node) {
    if (node.children.empty() || !is_variable(node.children[0], answer)) return;
    const Make make{node.span};
    if (node.is(op::kEqual)) {
      node.children[1] = make.integer(0);
      return;
    }
    const std::size_t index = index_of_item(node);
    node = make.operate(op::kReply, std::move(node.children));
    // The host's modules may answer anything.
    if (!model.modular->has_host_modules) node = Conduit::of_reply(index).out_of(std::move(node));
  });
}

void expand_answer(const Model& model, Node& node) {
  if (node.children.empty() || !node.children[0].is(op::kAnswerOf)) return;
  node.children[0].payload = &op::kFindAnswer;
  if (node.kind == NodeKind::Let) return read_reply_in_place(model, node);
  node.children[1] = Make{node.span}.integer(0);
}

Node serve_oldest(Model& model, const Node& self, const Node& serving) {
  const Make make{};
  Prelude prelude(model);
  const Node oldest = prelude.share(make.operate(op::kOldestOfAnyEntry), "request");
  Node call = make.operate(
      op::kNativeRule,
      nodes(make.number(model.modular->host_natives->serve), self, tag_of(model, self),
            make.operate(op::kFormat, nodes(make.operate(op::kEntryOf, nodes(oldest)))),
            make.operate(op::kArgumentsOf, nodes(oldest))));
  return prelude.around(
      make.when(make.is_request(oldest),
                make.par(nodes(make.operate(op::kTake, nodes(oldest)),
                               make.update(serving, make.key_of(oldest)), std::move(call)))));
}

Node answer_served(const Model& model, const Node& self, const Node& serving) {
  const Make make{};
  Node outputs = make.operate(op::kNativeFunction,
                              nodes(make.number(model.modular->host_natives->answer), self));
  return make.par(nodes(
      make.operate(op::kAnswerWithList, nodes(make.find_request(serving), std::move(outputs))),
      make.update(serving, make.undef())));
}

Node delegated_move(Model& model, FunctionId being_served) {
  const Make make{};
  const Node self = make.variable(model.modular->self);
  const Node serving = make.read(being_served, nodes(self));
  return make.branch(make.is_undef(serving), serve_oldest(model, self, serving),
                     answer_served(model, self, serving));
}

}  // namespace

void expand_requests(Model& model) {
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind == NodeKind::Send) node = message_for(model, std::move(node));
    expand_answer(model, node);
    if (node.kind == NodeKind::Delegate) node = delegated_move(model, node.get<FunctionId>());
  });
}

}  // namespace asmc::services
