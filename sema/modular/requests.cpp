// The caller's side of a request. Sending yields a message, which is delivered when the step fires.
#include "sema/modular/requests.h"

#include "absl/strings/str_cat.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/callbacks.h"
#include "sema/modular/entries.h"

namespace asmc::sema::modular {
namespace {

Node refusal(const ast::Request& request, const Node& server, const Node& tag) {
  const Build build{request.module->span.to(request.entry.span)};
  const std::string& entry = request.entry.text;
  const std::size_t count = request.arguments.size();
  const std::string taking =
      count == 0 ? "" : " that takes " + coreasm::count_of(count, "argument");
  return build.branch(
      build.is_undef(tag),
      build.fail(absl::StrCat("'", entry, "' is requested of {}, which is not a module instance"),
                 nodes(server)),
      build.fail(absl::StrCat("the module {} has no entry '", entry, "'", taking), nodes(tag)));
}

enum class Receipt : std::uint8_t { Ticket, Handle };

/// A term that checks and sends a request.
Node send(Context& context, const ast::Request& request, Receipt receipt, Span span) {
  const Build build{span};
  const Modules modules = modules_offering(context, request.entry, request.arguments.size());
  Prelude prelude(context.model);
  const Node server = prelude.share(translate(context, *request.module), "server");
  const Node tag = prelude.share(tag_of(context.model, server), "module");

  Node is_offered = is_tag_of(context.model, tag, modules);
  if (context.options.host_modules) {
    is_offered =
        build.either(std::move(is_offered), build.has_kind(tag, kind_mask(ValueKind::String)));
  }
  const Request sent{entry_named(context.model, request.entry.text), receipt == Receipt::Handle};
  std::vector<Node> operands = translate(context, request.arguments);
  operands.insert(operands.begin(), server);
  return prelude.around(build.branch(std::move(is_offered),
                                     build.node(NodeKind::Send, std::move(operands), sent),
                                     refusal(request, server, tag)));
}

/// Gives each of the locations its output. `update` is handed a place and its position.
Node assign_outputs(Context& context, const ast::Terms& into, Span span,
                    llvm::function_ref<Node(Node, const Build&, std::size_t)> update) {
  std::vector<Node> updates;
  for (const ast::Term* location : into) {
    updates.push_back(
        update(translate_place(context, *location), Build{location->span}, updates.size()));
  }
  return Build{span}.par(std::move(updates));
}

/// The places have their arguments evaluated in `prelude`, if there is one.
Node assign_items(Context& context, const ast::Terms& into, const Node& list, Prelude* prelude) {
  return assign_outputs(
      context, into, list.span, [&](Node place, const Build& build, std::size_t index) {
        if (prelude != nullptr) place = prelude->fix_arguments(std::move(place));
        const Build at_place{place.span};
        return at_place.update(std::move(place),
                               checked_arrival(context, *into[index], build.item(list, index)));
      });
}

/// A place with the arguments that it has when the request is sent. Those of a by-name parameter
/// stand in a caller's text.
Node fixed_place(Context& context, Node place, Prelude& prelude) {
  if (place.kind != NodeKind::Variable ||
      plan_of(context).output_variables.contains(place.get<VariableId>())) {
    return prelude.fix_arguments(std::move(place));
  }
  const Build build{place.span};
  Node arguments = prelude.share(build.node(NodeKind::ArgumentsOf, nodes(place)), "arguments");
  return build.node(NodeKind::WithArguments, nodes(std::move(arguments), std::move(place)));
}

Node await_answer(Context& context, const ast::RequestRule& rule, Node sending) {
  Prelude prelude(context.model);
  std::vector<VariableId> outputs;
  Node assign = assign_outputs(
      context, rule.into, rule.span, [&](Node place, const Build& build, std::size_t index) {
        place = fixed_place(context, std::move(place), prelude);
        const Build at_place{place.span};
        Node output = build.variable(outputs.emplace_back(context.temporary("output")));
        return at_place.update(std::move(place),
                               checked_arrival(context, *rule.into[index], std::move(output)));
      });
  const Constant entry = entry_named(context.model, rule.request.entry.text);
  return prelude.around(Build{rule.span}.binder(
      NodeKind::Await, std::move(outputs), nodes(std::move(sending), std::move(assign)), entry));
}

Node call_back_on_answer(Context& context, const ast::RequestRule& rule, Node sending) {
  const Build build{rule.span};
  const VariableId outputs = context.temporary("outputs");
  Prelude prelude(context.model);
  Node assign = assign_items(context, rule.into, build.variable(outputs), &prelude);
  Node then = build.seq(nodes(std::move(assign), translate(context, *rule.when_done)));
  Node callback = make_callback(context, outputs, std::move(then));
  return prelude.around(
      build.operate(op::kCallBack, nodes(std::move(sending), std::move(callback))));
}

}  // namespace

Node translate_request(Context& context, const ast::RequestRule& rule) {
  if (rule.drops_answer) {
    const Build build{rule.span};
    Node sending = send(context, rule.request, Receipt::Handle, rule.span);
    return build.let(context.temporary("request"), std::move(sending), build.skip());
  }
  Node sending = send(context, rule.request, Receipt::Ticket, rule.span);
  return rule.when_done == nullptr ? await_answer(context, rule, std::move(sending))
                                   : call_back_on_answer(context, rule, std::move(sending));
}

Node translate_request(Context& context, const ast::RequestTerm& term) {
  return send(context, term.request, Receipt::Handle, term.span);
}

Node translate_completed(Context& context, const ast::UnaryTerm& term) {
  const Build build{term.span};
  return build.is_defined(build.operate(op::kAnswerOf, nodes(translate(context, *term.operand))));
}

Node translate_answer(Context& context, const ast::AnswerRule& rule) {
  const Build build{rule.span};
  Node answer = build.operate(op::kAnswerOf, nodes(translate(context, *rule.request)));
  return context.share(std::move(answer), "outputs", [&](const Node& outputs) {
    return build.when(build.is_defined(outputs),
                      assign_items(context, rule.into, outputs, nullptr));
  });
}

Node translate_wait(Context& context, const ast::WaitRule& rule) {
  modular_of(context).has_waits = true;
  return Build{rule.span}.node(NodeKind::Wait, nodes(translate(context, *rule.request)));
}

}  // namespace asmc::sema::modular
