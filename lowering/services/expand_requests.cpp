// Turns the sending of requests into messages, and gives the host's modules their program:
//
//   send put (server, k)   ->  services.send (server, put, k)
//   delegate               ->  hand the oldest request to a native rule; in the next move, answer
//   it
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
    if (node.kind == NodeKind::Delegate) node = delegated_move(model, node.get<FunctionId>());
  });
}

}  // namespace asmc::services
