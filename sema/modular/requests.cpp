// The caller's side of a request. Sending yields a message, which is delivered when the step fires.
#include "sema/modular/requests.h"

#include "absl/strings/str_cat.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/answer_places.h"
#include "sema/modular/callbacks.h"
#include "sema/modular/conduits.h"
#include "sema/modular/entries.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {
namespace {

Node refusal(const ast::Request& request, const Node& server, const Node& tag) {
  const Make make{request.module->span.to(request.entry.span)};
  const std::string& entry = request.entry.text;
  const std::size_t count = request.arguments.size();
  const std::string taking =
      count == 0 ? "" : " that takes " + coreasm::count_of(count, "argument");
  return make.branch(
      make.is_undef(tag),
      make.fail(absl::StrCat("'", entry, "' is requested of {}, which is not a module instance"),
                nodes(server)),
      make.fail(absl::StrCat("the module {} has no entry '", entry, "'", taking), nodes(tag)));
}

/// A term that checks and sends a request by `operation`, and has its value.
Node send(Context& context, const ast::Request& request, const Operation& operation, Span span) {
  const Make make{span};
  const Modules modules = modules_offering(context, request.entry, request.arguments.size());
  Bindings bindings(context.model);
  const Node server = bindings.share(translate(context, *request.module), "server");
  const Node tag = bindings.share(tag_of(context, server), "module");

  Node is_offered = is_tag_of(tag, modules);
  if (context.options.host_modules) {
    is_offered =
        make.either(std::move(is_offered), make.has_kind(tag, kind_mask(ValueKind::String)));
  }
  std::vector<Node> operands = nodes(server, entry_element(context, request.entry));
  for (std::size_t index = 0; index < request.arguments.size(); ++index) {
    operands.push_back(Conduit::of_argument(context, request.entry.text, index)
                           .into(translate(context, *request.arguments[index])));
  }
  return bindings.around(make.branch(std::move(is_offered),
                                     make.operate(operation, std::move(operands)),
                                     refusal(request, server, tag)));
}

using PreparePlace = llvm::function_ref<AnswerPlace(Node)>;
using OutputAt = llvm::function_ref<Node(const Make&, std::size_t)>;

/// Gives each of the locations its output.
Node assign_outputs(Context& context, const ast::Terms& into, Span span, OutputAt output_at,
                    PreparePlace prepare) {
  std::vector<Node> updates;
  for (const ast::Term* location : into) {
    updates.push_back(prepare(translate_place(context, *location))
                          .assign(context, output_at(Make{location->span}, updates.size())));
  }
  return Make{span}.par(std::move(updates));
}

Node assign_items(Context& context, const ast::Terms& into, const Node& list,
                  PreparePlace prepare) {
  const auto item = [&](const Make& make, std::size_t index) { return make.item(list, index); };
  return assign_outputs(context, into, list.span, item, prepare);
}

Node await_answer(Context& context, const ast::RequestRule& rule, Node sending) {
  const VariableId ticket = context.temporary("ticket");
  const auto output_at = [&](const Make& make, std::size_t index) {
    Node output = make.operate(op::kOutputOf, nodes(make.variable(ticket), make.number(index)));
    // The host's modules may answer anything.
    if (context.options.host_modules) return output;
    return Conduit::of_output(context, rule.request.entry.text, index).out_of(std::move(output));
  };
  Bindings bindings(context.model);
  Node assign = assign_outputs(context, rule.into, rule.span, output_at, [&](Node place) {
    return hold_place(context, std::move(place), bindings);
  });
  return bindings.around(
      Make{rule.span}.marker(kAwait, ticket, nodes(std::move(sending), std::move(assign))));
}

Node call_back_on_answer(Context& context, const ast::RequestRule& rule, Node sending) {
  const Make make{rule.span};
  const VariableId outputs = context.temporary("outputs");
  Bindings bindings(context.model);
  Node assign = assign_items(context, rule.into, make.variable(outputs), [&](Node place) {
    return AnswerPlace{fix_arguments(std::move(place), bindings)};
  });
  Node then = make.seq(nodes(std::move(assign), translate(context, *rule.when_done)));
  Node callback = make_callback(context, outputs, std::move(then));
  return bindings.around(
      make.operate(op::kCallBack, nodes(std::move(sending), std::move(callback))));
}

}  // namespace

Node translate_request(Context& context, const ast::RequestRule& rule) {
  Node sending = send(context, rule.request, op::kSend, rule.span);
  return rule.when_done == nullptr ? await_answer(context, rule, std::move(sending))
                                   : call_back_on_answer(context, rule, std::move(sending));
}

Node translate_request(Context& context, const ast::RequestTerm& term) {
  return send(context, term.request, op::kSendWithHandle, term.span);
}

Node translate_completed(Context& context, const ast::UnaryTerm& term) {
  const Make make{term.span};
  return make.is_defined(make.operate(op::kAnswerOf, nodes(translate(context, *term.operand))));
}

Node translate_answer(Context& context, const ast::AnswerRule& rule) {
  const Make make{rule.span};
  Node answer = make.operate(op::kAnswerOf, nodes(translate(context, *rule.request)));
  return context.share(std::move(answer), "outputs", [&](const Node& outputs) {
    const auto as_written = [](Node place) { return AnswerPlace{std::move(place)}; };
    return make.when(make.is_defined(outputs),
                     assign_items(context, rule.into, outputs, as_written));
  });
}

Node translate_wait(Context& context, const ast::WaitRule& rule) {
  plan_of(context).has_waits = true;
  return Make{rule.span}.operate(kWait, nodes(translate(context, *rule.request)));
}

}  // namespace asmc::sema::modular
