// The server's side of a request. An `accept` searches the instance's queue, marks what it finds as
// taken, runs its body, and then yields the message that has the outputs collected.
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/entries.h"
#include "sema/modular/mail.h"
#include "sema/modular/operations.h"
#include "sema/modular/requests.h"

namespace asmc::sema::modular {
namespace {

class Accept {
 public:
  Accept(Context& context, const ast::AcceptRule& rule)
      : context_(context),
        plan_(plan_of(context)),
        rule_(rule),
        make_{rule.span},
        within_(plan_.acceptors.at(&rule)),
        modules_(modules_offering(context, rule.entry, rule.parameters.size(), within_)),
        self_(make_.variable(context.kernel.self)),
        request_(context.temporary("request")),
        found_(context.temporary("found", Binding::Mutable)) {}

  Node translate_rule() {
    const coreasm::Nested nested(context_);
    for (const ast::Name& name : rule_.parameters) parameters_.push_back(context_.bind(name));
    Node rule = context_.share(make_.operate(op::kPending, nodes(self_)), "queue",
                               [&](const Node& queue) { return serve_from(queue); });
    if (within_ != nullptr) return rule;

    Node is_offered = context_.share(tag_of(context_, self_), "module",
                                     [&](const Node& tag) { return is_tag_of(tag, modules_); });
    return make_.branch(
        std::move(is_offered), std::move(rule),
        make_.fail("{} accepts '" + rule_.entry.text + "', which is not one of its entries",
                   nodes(self_)));
  }

 private:
  Node item(std::size_t position) const { return make_.item(make_.variable(request_), position); }

  Node taken(VariableId position) const {
    return make_.read(mail_function(context_.model, MailFunction::Taken),
                      nodes(make_.variable(position)));
  }

  Node with_request(const Node& queue, VariableId position, Node body) const {
    return make_.let(request_, make_.operate(op::kItemAt, nodes(queue, make_.variable(position))),
                     std::move(body));
  }

  Node with_parameters(Node body) const {
    for (std::size_t index = parameters_.size(); index-- > 0;) {
      body = make_.let(parameters_[index], item(kFirstArgument + index), std::move(body));
    }
    return body;
  }

  Node serve_from(const Node& queue) {
    Node finds = make_.both(make_.is_defined(queue), search(queue));
    Node take = make_.par(nodes(make_.update(taken(found_), make_.boolean(true)),
                                make_.operate(op::kTake, nodes(make_.variable(request_)))));
    Node work = body();
    Node serve =
        with_parameters(make_.seq(nodes(std::move(take), std::move(work), answer(modules_))));
    return make_.let(found_, make_.integer(0),
                     make_.when(std::move(finds), with_request(queue, found_, std::move(serve))));
  }

  /// Whether there is a request to take, whose position it leaves in `found_`.
  Node search(const Node& queue) {
    const VariableId position = context_.temporary("position");
    Node keep = make_.node(NodeKind::Block, nodes(make_.assign(found_, make_.variable(position)),
                                                  make_.boolean(true)));
    if (rule_.guard != nullptr) {
      keep = make_.both(with_parameters(translate(context_, *rule_.guard)), std::move(keep));
    }
    Node fits = make_.both(make_.equal(item(kEntry), entry_element(context_, rule_.entry)),
                           std::move(keep));
    fits =
        make_.both(make_.is_undef(taken(position)), with_request(queue, position, std::move(fits)));
    Node last = make_.plus(make_.operate(op::kItemCount, nodes(queue)), -1);
    Node positions =
        make_.operate(op::kIntRange, nodes(make_.integer(0), std::move(last), make_.integer(1)));
    return make_.binder(NodeKind::Exists, {position}, nodes(std::move(positions), std::move(fits)));
  }

  Node body() {
    std::map<std::string, VariableId> outputs;
    for (const Module* module : modules_) {
      for (const ast::Name& name : outputs_of(*module)) {
        if (outputs.contains(name.text)) continue;
        outputs[name.text] = context_.bind(name, Binding::Name);
        plan_.output_variables.insert(outputs[name.text]);
      }
    }
    Node body = translate(context_, *rule_.body);
    for (const auto& [name, variable] : outputs) {
      const Node place = make_.read(output_function(name), nodes(item(kKey)));
      substitute(body, variable, place, place);
    }
    return body;
  }

  /// Outside a module's text, the outputs depend on whose entry it is.
  Node answer(llvm::ArrayRef<const Module*> modules) {
    if (modules.empty()) return make_.skip();
    std::vector<Node> operands = nodes(make_.variable(request_));
    for (const ast::Name& name : outputs_of(*modules.front())) {
      operands.push_back(make_.number(output_function(name.text).index));
    }
    Node message = make_.operate(op::kAnswer, std::move(operands));
    if (modules.size() == 1) return message;
    return make_.branch(is_tag_of(tag_of(context_, self_), modules.take_front()),
                        std::move(message), answer(modules.drop_front()));
  }

  const ast::Names& outputs_of(const Module& module) const {
    return module.find_entry(rule_.entry.text)->outputs;
  }

  FunctionId output_function(const std::string& name) {
    const auto [entry, is_new] = plan_.outputs.try_emplace(name);
    if (is_new) entry->second = add_output_function(context_.model, name, rule_.span);
    return entry->second;
  }

  Context& context_;
  Plan& plan_;
  const ast::AcceptRule& rule_;
  Make make_;
  const Module* within_;
  Modules modules_;
  Node self_;
  VariableId request_;
  VariableId found_;
  std::vector<VariableId> parameters_;
};

}  // namespace

Node translate_accept(Context& context, const ast::AcceptRule& rule) {
  return Accept(context, rule).translate_rule();
}

}  // namespace asmc::sema::modular
