// An `accept` searches its entry's queue, takes what it finds, runs its body, and answers.
//
// In general, parallel accepts share a request: they mark it as taken by an update, which they do
// not see of each other, and its outputs are locations, on which they may clash. An accept without
// a rival takes the request out of the queue at once, and its outputs can be variables.

#include "lowering/services/conduits.h"
#include "lowering/services/outputs.h"
#include "lowering/services/passes.h"
#include "lowering/services/promptness.h"
#include "lowering/services/rivalry.h"

namespace asmc::services {
namespace {

using EntryNames = std::set<std::string>;

EntryNames find_entries_with_handles(const Model& model) {
  EntryNames entries;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (node.is(op::kSendWithHandle)) entries.insert(entry_sent_by(model, node));
    });
  }
  return entries;
}

class Expansion {
 public:
  Expansion(Model& model, const Node& node, const EntryNames& rivalled, const EntryNames& handled,
            OutputFunctions& output_functions)
      : model_(model),
        accept_(model.modular->accepts[node.get<AcceptId>()]),
        output_functions_(output_functions),
        make_{node.span},
        is_shared_(rivalled.contains(accept_.entry)),
        handles_(handled.contains(accept_.entry) ? Handles::Possible : Handles::None),
        searches_(is_shared_ || accept_.has_guard),
        variable_(model.add_variable("request", searches_ ? Binding::Mutable : Binding::Value)),
        request_(make_.variable(variable_)) {}

  Node expand(Node guard, Node body, const Promptness& promptness) {
    const bool is_prompt = promptness.is_prompt(body);
    Node rule =
        make_.when(make_.is_request(request_), with_parameters(serve(std::move(body), is_prompt)));
    if (searches_) rule = make_.par(nodes(search(std::move(guard)), std::move(rule)));
    Node oldest = make_.operate(
        op::kOldest, nodes(Make{accept_.entry_span}.literal(entry_named(model_, accept_.entry))));
    return make_.let(variable_, std::move(oldest), std::move(rule));
  }

 private:
  Node about_request(const Operation& operation) const {
    return make_.operate(operation, nodes(request_));
  }

  Node taken() const {
    return make_.read(mail_function(model_, MailFunction::Taken), nodes(make_.key_of(request_)));
  }

  Node with_parameters(Node body) const {
    for (std::size_t index = accept_.parameters.size(); index-- > 0;) {
      Node argument = make_.operate(op::kArgument, nodes(request_, make_.number(index)));
      body = make_.let(accept_.parameters[index],
                       Conduit::of_argument(accept_.entry, index).out_of(std::move(argument)),
                       std::move(body));
    }
    return body;
  }

  /// Moves on to the first request that may be taken, if there is one.
  Node search(Node guard) const {
    Node is_passed = make_.boolean(false);
    if (accept_.has_guard) {
      is_passed = with_parameters(
          make_.branch(std::move(guard), make_.boolean(false), make_.boolean(true)));
    }
    if (is_shared_) is_passed = make_.either(make_.is_defined(taken()), std::move(is_passed));
    return make_.node(NodeKind::While,
                      nodes(make_.both(make_.is_request(request_), std::move(is_passed)),
                            make_.assign(variable_, about_request(op::kNextOldest))));
  }

  Node serve(Node body, bool is_prompt) {
    const Outputs outputs(model_, output_functions_, accept_, request_, body,
                          is_shared_ ? Rivals::Possible : Rivals::None, handles_);
    if (is_prompt && outputs.are_variables() && !accept_.modules.empty()) {
      Node finish = answer(outputs, accept_.modules, op::kServe);
      // With several modules, it reads which one the mover is of.
      const bool needs_no_order = accept_.modules.size() == 1 && is_plainly_consistent(body);
      std::vector<Node> parts = nodes(std::move(body), std::move(finish));
      return outputs.around(needs_no_order ? make_.par(std::move(parts))
                                           : make_.seq(std::move(parts)));
    }
    Node take = about_request(op::kTake);
    Node finish =
        answer(outputs, accept_.modules, outputs.are_variables() ? op::kAnswer : op::kAnswerFrom);
    if (is_shared_) {
      take =
          make_.par(nodes(make_.update(taken(), make_.boolean(true)), about_request(op::kShare)));
      finish = make_.par(nodes(about_request(op::kRelease), std::move(finish)));
    }
    return outputs.around(make_.seq(nodes(std::move(take), std::move(body), std::move(finish))));
  }

  /// Outside a module's text, the outputs depend on whose entry it is.
  Node answer(const Outputs& outputs, llvm::ArrayRef<ModuleId> modules,
              const Operation& operation) const {
    if (modules.empty()) return make_.skip();
    Node message = outputs.answer(
        model_.modular->modules[modules.front()].entries.at(accept_.entry).outputs, operation);
    if (modules.size() == 1) return message;
    return make_.branch(is_tag_of(model_, tag_of(model_, make_.variable(model_.modular->self)),
                                  modules.take_front()),
                        std::move(message), answer(outputs, modules.drop_front(), operation));
  }

  Model& model_;
  const Accept& accept_;
  OutputFunctions& output_functions_;
  Make make_;
  bool is_shared_;
  Handles handles_;
  bool searches_;
  VariableId variable_;
  Node request_;
};

}  // namespace

void expand_accepts(Model& model) {
  const EntryNames rivalled = find_rivalled_entries(model);
  const EntryNames handled = find_entries_with_handles(model);
  const Promptness promptness(model);
  OutputFunctions output_functions;
  rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind != NodeKind::Accept) return;
    node = Expansion(model, node, rivalled, handled, output_functions)
               .expand(std::move(node.children[0]), std::move(node.children[1]), promptness);
  });
}

}  // namespace asmc::services
