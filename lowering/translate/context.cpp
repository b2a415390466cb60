#include "lowering/translate/context.h"

#include <stdexcept>
#include <utility>

namespace asmc::loops::translate {

Context::Context(const sema::Model& checked, const Options& lowering_options)
    : model(checked), options(lowering_options), usage(checked) {
  program.thresholds = options.thresholds;
  program.declarations = model;
  program.declarations.functions = {};
  for (const sema::Function& function : model.functions) {
    const bool is_input =
        function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
    program.add_function(function,
                         is_input || (function.initial && function.role != sema::Role::Universe));
  }
}

Build Context::at(const sema::Node& node, const Scope& scope) {
  if (!node.span.valid()) return {scope.caller};
  return {program.sites.intern({node.span, scope.routine->name, scope.caller})};
}

Scope Context::bind(Scope scope, sema::VariableId variable, Meaning meaning) {
  scope.bindings = &bindings_.emplace_back(Binding{scope.bindings, variable, meaning});
  return scope;
}

VariableId Context::bind_value(Scope& scope, sema::VariableId variable) {
  const sema::Variable& declared = model.variables[variable];
  if (declared.binding == sema::Binding::Dynamic) return dynamic_variable(variable);
  const VariableId result = program.add_variable(
      declared.name,
      declared.binding == sema::Binding::Mutable ? Mutability::Mutable : Mutability::Fixed);
  scope = bind(scope, variable, ByValue{result});
  return result;
}

Meaning Context::meaning_of(sema::VariableId variable, const Scope& scope) {
  if (model.variables[variable].binding == sema::Binding::Dynamic)
    return ByValue{dynamic_variable(variable)};
  for (const Binding* binding = scope.bindings; binding != nullptr; binding = binding->outer) {
    if (binding->variable == variable) return binding->meaning;
  }
  throw std::logic_error("the variable '" + model.variables[variable].name + "' is not bound in '" +
                         scope.routine->name + "'");
}

VariableId Context::dynamic_variable(sema::VariableId variable) {
  const auto [found, is_new] = dynamic_variables_.try_emplace(variable);
  if (is_new)
    found->second = program.add_variable(model.variables[variable].name, Mutability::Dynamic);
  return found->second;
}

RoutineId Context::add_routine(std::string name, SiteId site,
                               const std::vector<std::string>& parameters) {
  Routine routine{.name = std::move(name), .site = site};
  for (const std::string& parameter : parameters)
    routine.parameters.push_back(program.add_variable(parameter));
  return program.routines.add(std::move(routine));
}

RoutineId Context::instance(Instance instance) {
  const Usage::Traits& traits = usage.traits(instance.routine);
  if (is_initial(instance.moment) && traits.reads.empty() && !traits.counts_steps) {
    instance.moment = Moment::Current;
  }
  const auto [found, is_new] = instances_.try_emplace(instance);
  if (is_new) {
    const sema::Routine& routine = model.routines[instance.routine];
    std::vector<std::string> parameters;
    for (const sema::VariableId parameter : routine.parameters)
      parameters.push_back(model.variables[parameter].name);
    found->second =
        add_routine(routine.name, program.sites.intern({routine.span, routine.name}), parameters);
    program.routines[found->second].gives_value = routine.kind == sema::RoutineKind::Term;
    pending.emplace_back(instance, found->second);
  }
  return found->second;
}

}  // namespace asmc::loops::translate
