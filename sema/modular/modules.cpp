// Translates the terms that make module instances. An instance is a fresh element that joins
// `Agents` with the module's body for a program.
#include "sema/modular/modules.h"

#include "sema/coreasm/state.h"
#include "sema/coreasm/translate.h"
#include "sema/ir/closures.h"

namespace asmc::sema::modular {
namespace {

Node enlist(Context& context, const Node& instance, Node tag, Node program) {
  const Build build{instance.span};
  const FunctionId agents = function_of(context, *context.kernel.agents, 1);
  const FunctionId programs = function_of(context, *context.kernel.program, 1);
  const FunctionId modules = mail_function(context.model, MailFunction::Module);
  return build.par(nodes(build.update(build.read(agents, nodes(instance)), build.boolean(true)),
                         build.update(build.read(programs, nodes(instance)), std::move(program)),
                         build.update(build.read(modules, nodes(instance)), std::move(tag))));
}

Node instantiate(Context& context, ModuleId id, const Node& instance, Node program) {
  const Build build{instance.span};
  const Module& module = modular_of(context).modules[id];
  Node initialize = shifted(context, {.kind = ShiftKind::Instance, .module = id}, {},
                            build.call(module.initialize));
  return build.par(nodes(enlist(context, instance, build.literal(module.tag), std::move(program)),
                         build.let(context.kernel.self, instance, std::move(initialize))));
}

Node instantiate(Context& context, ModuleId id, const Node& instance) {
  const CodeId program = modular_of(context).modules[id].programs.front();
  return instantiate(context, id, instance, Build{instance.span}.literal(program));
}

Node creation(Context& context, Span span, llvm::function_ref<Node(const Node&)> rule) {
  const Build build{span};
  const VariableId instance = context.temporary("instance");
  return build.binder(NodeKind::Create, {instance}, nodes(rule(build.variable(instance))));
}

Node look_up(Context& context, const Node& source, const Node& instance) {
  const Build build{source.span};
  Node rule = build.fail("there is no module {} to fetch", nodes(source));
  if (context.options.host_modules) {
    rule = build.branch(host_has_module(context, source),
                        enlist(context, instance, source, build.literal(host_program(context))),
                        std::move(rule));
  }
  for (const auto& [name, module] : plan_of(context).sources) {
    rule = build.branch(build.equal(source, build.string(name)),
                        instantiate(context, module, instance), std::move(rule));
  }
  return rule;
}

/// The module that a term names, if no variable hides it.
ModuleId named_module(Context& context, const ast::Term& term) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term);
  if (name == nullptr || !name->arguments.empty() || context.find_variable(name->name.text)) {
    return {};
  }
  const Symbol* symbol = context.find(name->name.text);
  if (symbol == nullptr || symbol->kind != coreasm::SymbolKind::Module) return {};
  return plan_of(context).module_of(*ast::cast<ast::ModuleDecl>(symbol->declaration)->module);
}

}  // namespace

void declare_mail(Model& model) {
  // The types only tell which arguments to store densely.
  const TypeId agent = model.types.add(
      {.name = "Agent", .kind = TypeKind::Element, .families = {model.modular->agents}});
  const TypeId number = model.types.add({.name = "Ticket", .kind = TypeKind::Integer});
  const std::pair<const char*, std::vector<TypeId>> rows[] = {
      {"module", {agent}},
      {"taken", {agent}},
      {"replies", {agent, number}},
      {"mailbox", {agent}},
  };
  for (const auto& [name, parameters] : rows) {
    const FunctionId function = add_hidden_function(model, std::string("services.") + name, 0);
    model.functions[function].parameters = parameters;
    // The runtime writes all but the first.
    model.functions[function].opaque = model.services.has_value();
    if (!model.services) model.services = function;
  }
}

void define_programs(Context& context) {
  for (coreasm::Namespace& names : context.namespaces) {
    for (const ast::Decl* declaration : names.declarations) {
      const auto* top = ast::dyn_cast<ast::ModuleDecl>(declaration);
      const ModuleId id = top != nullptr ? plan_of(context).module_of(*top->module) : ModuleId();
      if (!id.valid() || !modular_of(context).modules[id].programs.empty()) continue;
      const coreasm::TopLevel top_level(context, names);
      const ast::ModuleTerm& term = *top->module;
      const RoutineId body = context.defer_routine(
          {.name = term.name.text, .span = term.span, .kind = RoutineKind::Rule},
          [&context, &term](Routine& routine) { routine.body = translate(context, *term.body); });
      modular_of(context).modules[id].programs.push_back(
          context.model.codes.add({.name = term.name.text, .routines = {body}}));
    }
  }
}

Node translate_module(Context& context, const ast::ModuleTerm& term) {
  const ModuleId module = plan_of(context).module_of(term);
  Node program = close_rule(context.model, term.name.text, {}, translate(context, *term.body));
  modular_of(context).modules[module].programs.push_back(*code_of(core_of(program)));
  return creation(context, term.span, [&](const Node& instance) {
    return instantiate(context, module, instance, std::move(program));
  });
}

Node new_instance(Context& context, ModuleId module, Span span) {
  return creation(context, span,
                  [&](const Node& instance) { return instantiate(context, module, instance); });
}

Node translate_fetch(Context& context, const ast::FetchTerm& term) {
  const Plan& plan = plan_of(context);
  const auto literal = plan.fetched.find(&term);
  const bool is_literal = literal != plan.fetched.end();
  const ModuleId module = is_literal ? literal->second : named_module(context, *term.source);
  if (is_literal && !module.valid()) return Build{term.span}.undef();

  return creation(context, term.span, [&](const Node& instance) {
    if (module.valid()) return instantiate(context, module, instance);
    return context.share(translate(context, *term.source), "source",
                         [&](const Node& source) { return look_up(context, source, instance); });
  });
}

}  // namespace asmc::sema::modular
