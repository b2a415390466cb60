// Modules that the host implements. An instance is an agent that hands its oldest request to a
// native rule in one move, and fetches the answer in the next, so the host only ever serves
// requests of steps that have fired.
#include "sema/modular/mail.h"
#include "sema/modular/modules.h"
#include "sema/modular/operations.h"

namespace asmc::sema::modular {
namespace {

struct HostModules {
  std::size_t has_module = 0;
  CodeId program;
};

std::size_t add_native(Model& model, std::string name, RoutineKind kind, std::size_t arity) {
  model.natives.push_back({.name = std::move(name),
                           .is_rule = kind == RoutineKind::Rule,
                           .parameters = std::vector<TypeId>(arity, kAnyType)});
  return model.natives.size() - 1;
}

Node serve_oldest(Context& context, const Node& self, const Node& serving) {
  const Make make{};
  const std::size_t serve = add_native(context.model, "#serve", RoutineKind::Rule, 4);
  const FunctionId sources = mail_function(context.model, MailFunction::Module);
  Bindings bindings(context.model);
  const Node oldest = bindings.share(make.operate(op::kOldestOfAnyEntry), "request");
  Node call = make.operate(
      op::kNativeRule,
      nodes(make.number(serve), self, make.read(sources, nodes(self)),
            make.operate(op::kFormat, nodes(make.operate(op::kEntryOf, nodes(oldest)))),
            make.operate(op::kArgumentsOf, nodes(oldest))));
  return bindings.around(
      make.when(make.is_request(oldest),
                make.par(nodes(make.operate(op::kTake, nodes(oldest)),
                               make.update(serving, make.key_of(oldest)), std::move(call)))));
}

Node answer_served(Context& context, const Node& self, const Node& serving) {
  const Make make{};
  const std::size_t answer = add_native(context.model, "#answer", RoutineKind::Term, 1);
  Node outputs = make.operate(op::kNativeFunction, nodes(make.number(answer), self));
  return make.par(nodes(
      make.operate(op::kAnswerWithList, nodes(make.find_request(serving), std::move(outputs))),
      make.update(serving, make.undef())));
}

const HostModules& host_modules(Context& context) {
  auto& host = context.part<HostModules>();
  if (host.program.valid()) return host;

  Model& model = context.model;
  const Make make{};
  host.has_module = add_native(model, "#has_module", RoutineKind::Term, 1);
  const Node self = make.variable(context.kernel.self);
  const Node serving = make.read(add_hidden_function(model, "services.serving", 1), nodes(self));
  Node serve = serve_oldest(context, self, serving);
  Node answer = answer_served(context, self, serving);
  const RoutineId body = model.routines.add(
      {.kind = RoutineKind::Rule,
       .body = make.branch(make.is_undef(serving), std::move(serve), std::move(answer))});
  host.program = model.codes.add({.name = "HostModule", .routines = {body}});
  return host;
}

}  // namespace

CodeId host_program(Context& context) { return host_modules(context).program; }

Node host_has_module(Context& context, Node source) {
  const Make make{source.span};
  Node is_string = make.has_kind(source, kind_mask(ValueKind::String));
  return make.both(std::move(is_string),
                   make.operate(op::kNativeFunction,
                                nodes(make.number(host_modules(context).has_module), source)));
}

}  // namespace asmc::sema::modular
