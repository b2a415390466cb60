// Gives a host program rules by which it makes module instances and sends them requests. Being a
// part of the model, they tell each analysis what can come from outside.

#include <utility>

#include "sema/coreasm/declarations.h"
#include "sema/modular/modules.h"

namespace asmc::sema::modular {
namespace {

RoutineId add_host_rule(Model& model, std::vector<VariableId> parameters, std::vector<TypeId> types,
                        Node body) {
  const RoutineId rule =
      add_routine(model, RoutineKind::Rule, std::move(parameters), std::move(body));
  model.routines[rule].parameter_types = std::move(types);
  model.routines[rule].result_type = kAnyType;
  return rule;
}

/// A rule that evaluates a term for its effect.
Node perform(Context& context, Node term) {
  const Build build{term.span};
  return build.let(context.temporary("unused"), std::move(term), build.skip());
}

RoutineId sending_rule(Context& context, ModuleId module, const std::string& entry) {
  Model& model = context.model;
  const Module& declared = model.modular->modules[module];
  const Build build{declared.span};
  std::vector<TypeId> types = {kAnyType};
  for (const EntryValue& parameter : declared.entries.at(entry).parameters) {
    types.push_back(parameter.sort);
  }
  std::vector<VariableId> parameters;
  std::vector<Node> operands;
  while (parameters.size() < types.size()) {
    operands.push_back(build.variable(parameters.emplace_back(context.temporary("argument"))));
  }
  const Node instance = operands.front();
  const Request request{entry_named(model, entry)};
  Node body =
      build.branch(is_tag_of(model, tag_of(model, instance), module),
                   perform(context, build.node(NodeKind::Send, std::move(operands), request)),
                   build.fail("{} is not an instance of " + declared.name, nodes(instance)));
  return add_host_rule(model, std::move(parameters), std::move(types), std::move(body));
}

}  // namespace

void define_host_interfaces(Context& context) {
  std::set<ModuleId> top_level;
  for (const coreasm::Namespace& names : context.namespaces) {
    for (const auto* declaration : coreasm::declarations_of<ast::ModuleDecl>(names)) {
      top_level.insert(plan_of(context).module_of(*declaration->module));
    }
  }
  Modular& modular = modular_of(context);
  for (const ModuleId module : modular.modules.ids()) {
    HostInterface interface { .module = module };
    if (top_level.contains(module)) {
      Node instance = new_instance(context, module, modular.modules[module].span);
      interface.fetch = add_host_rule(context.model, {}, {}, perform(context, std::move(instance)));
    }
    for (const auto& entry : modular.modules[module].entries) {
      interface.sends[entry.first] = sending_rule(context, module, entry.first);
    }
    modular.host_interfaces.push_back(std::move(interface));
  }
}

}  // namespace asmc::sema::modular
