// Translates the terms that make module instances. An instance is a fresh element that joins
// `Agents` with the module's body for a program.
#include "sema/modular/modules.h"

#include "sema/coreasm/state.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/mail.h"

namespace asmc::sema::modular {
namespace {

Node enlist(Context& context, const Node& instance, Node tag, Node program) {
  const Make make{instance.span};
  const FunctionId agents = function_of(context, *context.kernel.agents, 1);
  const FunctionId programs = function_of(context, *context.kernel.program, 1);
  const FunctionId modules = mail_function(context.model, MailFunction::Module);
  return make.par(nodes(make.update(make.read(agents, nodes(instance)), make.boolean(true)),
                        make.update(make.read(programs, nodes(instance)), std::move(program)),
                        make.update(make.read(modules, nodes(instance)), std::move(tag))));
}

Node instantiate(Context& context, const Module& module, const Node& instance, Node program) {
  const Make make{instance.span};
  Node initialize = shifted(context, {.kind = ShiftKind::Instance, .module = &module}, {},
                            make.call(module.initialize));
  return make.par(nodes(enlist(context, instance, make.literal(module.tag), std::move(program)),
                        make.let(context.kernel.self, instance, std::move(initialize))));
}

Node instantiate(Context& context, const Module& module, const Node& instance) {
  return instantiate(context, module, instance,
                     Make{instance.span}.literal(module.programs.front()));
}

Node creation(Context& context, Span span, llvm::function_ref<Node(const Node&)> rule) {
  const Make make{span};
  const VariableId instance = context.temporary("instance");
  return make.marker(kCreation, instance, nodes(rule(make.variable(instance))));
}

Node look_up(Context& context, const Node& source, const Node& instance) {
  const Make make{source.span};
  Node rule = make.fail("there is no module {} to fetch", nodes(source));
  if (context.options.host_modules) {
    rule = make.branch(host_has_module(context, source),
                       enlist(context, instance, source, make.literal(host_program(context))),
                       std::move(rule));
  }
  for (const auto& [name, module] : plan_of(context).sources) {
    rule = make.branch(make.equal(source, make.string(name)),
                       instantiate(context, *module, instance), std::move(rule));
  }
  return rule;
}

/// The module that a term names, if no variable hides it.
const Module* named_module(Context& context, const ast::Term& term) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term);
  if (name == nullptr || !name->arguments.empty() || context.find_variable(name->name.text)) {
    return nullptr;
  }
  const Symbol* symbol = context.find(name->name.text);
  if (symbol == nullptr || symbol->kind != coreasm::SymbolKind::Module) return nullptr;
  return plan_of(context).module_of(*ast::cast<ast::ModuleDecl>(symbol->declaration)->module);
}

}  // namespace

void define_programs(Context& context) {
  for (coreasm::Namespace& names : context.namespaces) {
    for (const ast::Decl* declaration : names.declarations) {
      const auto* top = ast::dyn_cast<ast::ModuleDecl>(declaration);
      Module* module = top != nullptr ? plan_of(context).module_of(*top->module) : nullptr;
      if (module == nullptr || !module->programs.empty()) continue;
      const coreasm::TopLevel top_level(context, names);
      const ast::ModuleTerm& term = *top->module;
      const RoutineId body = context.defer_routine(
          {.name = term.name.text, .span = term.span, .kind = RoutineKind::Rule},
          [&context, &term](Routine& routine) { routine.body = translate(context, *term.body); });
      module->programs.push_back(
          context.model.codes.add({.name = term.name.text, .routines = {body}}));
    }
  }
}

Node translate_module(Context& context, const ast::ModuleTerm& term) {
  Module& module = *plan_of(context).module_of(term);
  Node program = close_rule(context, term.name.text, {}, translate(context, *term.body));
  module.programs.push_back(*code_of(core_of(program)));
  return creation(context, term.span, [&](const Node& instance) {
    return instantiate(context, module, instance, std::move(program));
  });
}

Node translate_fetch(Context& context, const ast::FetchTerm& term) {
  const Plan& plan = plan_of(context);
  const auto literal = plan.fetched.find(&term);
  const bool is_literal = literal != plan.fetched.end();
  const Module* module = is_literal ? literal->second : named_module(context, *term.source);
  if (is_literal && module == nullptr) return Make{term.span}.undef();

  return creation(context, term.span, [&](const Node& instance) {
    if (module != nullptr) return instantiate(context, *module, instance);
    return context.share(translate(context, *term.source), "source",
                         [&](const Node& source) { return look_up(context, source, instance); });
  });
}

void expand_creations(Model& model, FamilyId agents) {
  const auto expand = [&](Node& node) {
    const bool is_let = node.kind == NodeKind::Let;
    if (!is_let && node.kind != NodeKind::Update) return;
    Node& value = node.children[is_let ? 0 : 1];
    if (!is(value, kCreation)) return;

    const Make make{value.span};
    const VariableId instance = value.variables.front();
    Node create = std::move(value.children.front());
    value = make.variable(instance);
    // The body of a `let` may send a request to the instance, which must be one by then.
    std::vector<Node> rules = nodes(std::move(create), std::move(node));
    node = make.let(instance, make.node(NodeKind::Fresh, {}, agents),
                    is_let ? make.seq(std::move(rules)) : make.par(std::move(rules)));
  };
  rewrite_bodies(model, [&](RoutineId, Node& body) { rewrite_nodes(body, expand); });
}

}  // namespace asmc::sema::modular
