// Declares what a model needs for the modules that the host implements.

#include <string>
#include <utility>

#include "sema/modular/modules.h"

namespace asmc::sema::modular {
namespace {

std::size_t add_native(Model& model, std::string name, RoutineKind kind, std::size_t arity) {
  model.natives.push_back({.name = std::move(name),
                           .is_rule = kind == RoutineKind::Rule,
                           .parameters = std::vector<TypeId>(arity, kAnyType)});
  return model.natives.size() - 1;
}

const Plan& declare_host_modules(Context& context) {
  Plan& plan = plan_of(context);
  if (plan.host_program.valid()) return plan;
  Model& model = context.model;
  plan.host_has_module = add_native(model, "#has_module", RoutineKind::Term, 1);
  model.modular->host_natives = {.serve = add_native(model, "#serve", RoutineKind::Rule, 4),
                                 .answer = add_native(model, "#answer", RoutineKind::Term, 1)};
  const FunctionId serving = add_hidden_function(model, "services.serving", 1);
  const RoutineId body =
      add_routine(model, RoutineKind::Rule, {}, Build{}.node(NodeKind::Delegate, {}, serving));
  plan.host_program = model.codes.add({.name = "HostModule", .routines = {body}});
  return plan;
}

}  // namespace

CodeId host_program(Context& context) { return declare_host_modules(context).host_program; }

Node host_has_module(Context& context, Node source) {
  const Build build{source.span};
  Node is_string = build.has_kind(source, kind_mask(ValueKind::String));
  Node native = build.number(declare_host_modules(context).host_has_module);
  return build.both(std::move(is_string),
                    build.operate(op::kNativeFunction, nodes(std::move(native), source)));
}

}  // namespace asmc::sema::modular
