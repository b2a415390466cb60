// An `accept` searches its entry's queue, takes what it finds, runs its body, and answers.
//
// In general, parallel accepts share a request: they mark it as taken by an update, which they do
// not see of each other, and its outputs are locations, on which they may clash. An accept without
// a rival takes the request out of the queue at once, and its outputs can be variables.
#include "sema/modular/accept.h"

#include "sema/coreasm/translate.h"
#include "sema/modular/conduits.h"
#include "sema/modular/entries.h"
#include "sema/modular/mail.h"
#include "sema/modular/operations.h"
#include "sema/modular/outputs.h"
#include "sema/modular/promptness.h"
#include "sema/modular/rivalry.h"

namespace asmc::sema::modular {
namespace {

const ast::Names& outputs_of(const Module& module, const ast::AcceptRule& rule) {
  return module.find_entry(rule.entry.text)->outputs;
}

class Expansion {
 public:
  Expansion(Context& context, const Node& marker, const std::set<std::string>& rivalled)
      : context_(context),
        accept_(plan_of(context).accept_of(marker)),
        entry_(accept_.syntax->entry),
        make_{marker.span},
        is_shared_(rivalled.contains(entry_.text)),
        searches_(is_shared_ || accept_.syntax->guard != nullptr),
        variable_(context.temporary("request", searches_ ? Binding::Mutable : Binding::Value)),
        request_(make_.variable(variable_)) {}

  Node expand(Node guard, Node body, const Promptness& promptness) {
    const bool is_prompt = promptness.is_prompt(body);
    Node rule =
        make_.when(make_.is_request(request_), with_parameters(serve(std::move(body), is_prompt)));
    if (searches_) rule = make_.par(nodes(search(std::move(guard)), std::move(rule)));
    Node oldest = make_.operate(op::kOldest, nodes(entry_element(context_, entry_)));
    return make_.let(variable_, std::move(oldest), std::move(rule));
  }

 private:
  Node about_request(const Operation& operation) const {
    return make_.operate(operation, nodes(request_));
  }

  Node taken() const {
    return make_.read(mail_function(context_.model, MailFunction::Taken),
                      nodes(make_.key_of(request_)));
  }

  Node with_parameters(Node body) const {
    for (std::size_t index = accept_.parameters.size(); index-- > 0;) {
      Node argument = make_.operate(op::kArgument, nodes(request_, make_.number(index)));
      body =
          make_.let(accept_.parameters[index],
                    Conduit::of_argument(context_, entry_.text, index).out_of(std::move(argument)),
                    std::move(body));
    }
    return body;
  }

  /// Moves on to the first request that may be taken, if there is one.
  Node search(Node guard) const {
    Node is_passed = make_.boolean(false);
    if (accept_.syntax->guard != nullptr) {
      is_passed = with_parameters(
          make_.branch(std::move(guard), make_.boolean(false), make_.boolean(true)));
    }
    if (is_shared_) is_passed = make_.either(make_.is_defined(taken()), std::move(is_passed));
    return make_.node(NodeKind::While,
                      nodes(make_.both(make_.is_request(request_), std::move(is_passed)),
                            make_.assign(variable_, about_request(op::kNextOldest))));
  }

  Node serve(Node body, bool is_prompt) {
    const Outputs outputs(context_, accept_, request_, body,
                          is_shared_ ? Rivals::Possible : Rivals::None);
    if (is_prompt && outputs.are_variables() && !accept_.modules.empty()) {
      Node finish = answer(outputs, accept_.modules, op::kServe);
      return outputs.around(make_.seq(nodes(std::move(body), std::move(finish))));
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
  Node answer(const Outputs& outputs, llvm::ArrayRef<const Module*> modules,
              const Operation& operation) const {
    if (modules.empty()) return make_.skip();
    Node message = outputs.answer(outputs_of(*modules.front(), *accept_.syntax), operation);
    if (modules.size() == 1) return message;
    return make_.branch(
        is_tag_of(tag_of(context_, make_.variable(context_.kernel.self)), modules.take_front()),
        std::move(message), answer(outputs, modules.drop_front(), operation));
  }

  Context& context_;
  const Accept& accept_;
  const ast::Name& entry_;
  Make make_;
  bool is_shared_;
  bool searches_;
  VariableId variable_;
  Node request_;
};

Node mark(Context& context, Accept accept) {
  Plan& plan = plan_of(context);
  const ast::AcceptRule& rule = *accept.syntax;
  const Make make{rule.span};
  const coreasm::Nested nested(context);
  for (const ast::Name& name : rule.parameters) accept.parameters.push_back(context.bind(name));
  Node guard = rule.guard != nullptr ? translate(context, *rule.guard) : make.boolean(true);

  std::vector<VariableId> bound = accept.parameters;
  for (const Module* module : accept.modules) {
    for (const ast::Name& name : outputs_of(*module, rule)) {
      if (accept.outputs.contains(name.text)) continue;
      bound.push_back(accept.outputs[name.text] = context.bind(name, Binding::Name));
      plan.output_variables.insert(bound.back());
    }
  }
  Node body = translate(context, *rule.body);
  plan.accepts.push_back(std::move(accept));
  return make.binder(NodeKind::Operate, std::move(bound),
                     nodes(make.number(plan.accepts.size() - 1), std::move(guard), std::move(body)),
                     &kAccept);
}

}  // namespace

Node translate_accept(Context& context, const ast::AcceptRule& rule) {
  const Module* within = plan_of(context).acceptors.at(&rule);
  const Modules modules = modules_offering(context, rule.entry, rule.parameters.size(), within);
  Node accept = mark(context, {.syntax = &rule, .modules = modules});
  if (within != nullptr) return accept;

  const Make make{rule.span};
  const Node self = make.variable(context.kernel.self);
  Node is_offered = context.share(tag_of(context, self), "module",
                                  [&](const Node& tag) { return is_tag_of(tag, modules); });
  return make.branch(
      std::move(is_offered), std::move(accept),
      make.fail("{} accepts '" + rule.entry.text + "', which is not one of its entries",
                nodes(self)));
}

void expand_accepts(Context& context) {
  const std::set<std::string> rivalled = find_rivalled_entries(context);
  const Promptness promptness(context.model);
  const auto expand = [&](Node& node) {
    if (!is(node, kAccept)) return;
    node = Expansion(context, node, rivalled)
               .expand(std::move(node.children[1]), std::move(node.children[2]), promptness);
  };
  rewrite_bodies(context.model, [&](RoutineId, Node& body) { rewrite_nodes(body, expand); });
}

}  // namespace asmc::sema::modular
