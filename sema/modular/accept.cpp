#include "sema/modular/accept.h"

#include <utility>

#include "sema/coreasm/translate.h"
#include "sema/modular/entries.h"

namespace asmc::sema::modular {
namespace {

Node accept_for(Context& context, const ast::AcceptRule& rule, const Modules& modules) {
  Plan& plan = plan_of(context);
  const Build build{rule.span};
  const coreasm::Nested nested(context);
  Accept accept{.entry = rule.entry.text,
                .entry_span = rule.entry.span,
                .modules = modules,
                .has_guard = rule.guard != nullptr};
  for (const ast::Parameter& input : rule.parameters)
    accept.parameters.push_back(context.bind(input.name));
  Node guard = rule.guard != nullptr ? translate(context, *rule.guard) : build.boolean(true);
  std::vector<VariableId> bound = accept.parameters;
  for (const ModuleId module : modules) {
    for (const ast::Parameter& output : plan.find_entry(module, accept.entry)->outputs) {
      const ast::Name& name = output.name;
      if (accept.outputs.contains(name.text)) continue;
      bound.push_back(accept.outputs[name.text] = context.bind(name, Binding::Name));
      plan.output_variables.insert(bound.back());
    }
  }
  Node body = translate(context, *rule.body);
  return build.binder(NodeKind::Accept, std::move(bound), nodes(std::move(guard), std::move(body)),
                      modular_of(context).accepts.add(std::move(accept)));
}

}  // namespace

Node translate_accept(Context& context, const ast::AcceptRule& rule) {
  const ModuleId within = plan_of(context).acceptors.at(&rule);
  const Modules modules = modules_offering(context, rule.entry, rule.parameters.size(), within);
  Node accept = accept_for(context, rule, modules);
  if (within.valid()) return accept;
  const Build build{rule.span};
  const Node self = build.variable(context.kernel.self);
  Node is_offered = context.share(tag_of(context.model, self), "module", [&](const Node& tag) {
    return is_tag_of(context.model, tag, modules);
  });
  return build.branch(
      std::move(is_offered), std::move(accept),
      build.fail("{} accepts '" + rule.entry.text + "', which is not one of its entries",
                 nodes(self)));
}

}  // namespace asmc::sema::modular
