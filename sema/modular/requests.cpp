// The caller's side of a request. Sending yields a message, which is delivered when the step fires.
#include "sema/modular/requests.h"

#include "absl/strings/str_cat.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/answer_places.h"
#include "sema/modular/callbacks.h"
#include "sema/modular/entries.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {
namespace {

Node refusal(const ast::Request& request, const Node& server, const Node& tag) {
  const Make make{request.module->span.to(request.entry.span)};
  const std::string& entry = request.entry.text;
  const std::size_t count = request.arguments.size();
  const std::string taking = count == 0 ? "" : " that takes " + count_of_arguments(count);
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
  std::vector<Node> operands =
      nodes(make.variable(context.kernel.self), server, entry_element(context, request.entry));
  for (const ast::Term* argument : request.arguments) {
    operands.push_back(translate(context, *argument));
  }
  return bindings.around(make.branch(std::move(is_offered),
                                     make.operate(operation, std::move(operands)),
                                     refusal(request, server, tag)));
}

using PreparePlace = llvm::function_ref<AnswerPlace(Node)>;

/// Gives each of the locations its item of `outputs`.
Node assign_outputs(Context& context, const ast::Terms& into, const Node& outputs,
                    PreparePlace prepare) {
  std::vector<Node> updates;
  for (const ast::Term* location : into) {
    const Make make{location->span};
    updates.push_back(prepare(translate_place(context, *location))
                          .assign(context, make.item(outputs, updates.size())));
  }
  return Make{outputs.span}.par(std::move(updates));
}

}  // namespace

Node translate_request(Context& context, const ast::RequestRule& rule) {
  const Make make{rule.span};
  Node ticket = send(context, rule.request, op::kSend, rule.span);
  const VariableId outputs = context.temporary("outputs");
  Bindings bindings(context.model);
  Node assign = assign_outputs(context, rule.into, make.variable(outputs), [&](Node place) {
    return rule.when_done == nullptr ? hold_place(context, std::move(place), bindings)
                                     : AnswerPlace{fix_arguments(std::move(place), bindings)};
  });
  if (rule.when_done == nullptr) {
    return bindings.around(
        make.marker(kAwait, outputs, nodes(std::move(ticket), std::move(assign))));
  }

  Node then = make.seq(nodes(std::move(assign), translate(context, *rule.when_done)));
  Node callback = make_callback(context, outputs, std::move(then));
  return bindings.around(make.operate(
      op::kCallBack,
      nodes(make.variable(context.kernel.self), std::move(ticket), std::move(callback))));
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
                     assign_outputs(context, rule.into, outputs, as_written));
  });
}

Node translate_wait(Context& context, const ast::WaitRule& rule) {
  return Make{rule.span}.operate(kWait, nodes(translate(context, *rule.request)));
}

}  // namespace asmc::sema::modular
