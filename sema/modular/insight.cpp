#include "sema/modular/insight.h"

#include "frontend/ast/walk.h"
#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/routines.h"
#include "sema/coreasm/translate.h"
#include "sema/modular/ambients.h"
#include "sema/modular/privacy.h"

namespace asmc::sema::modular {
namespace {

using coreasm::Namespace;
using coreasm::SymbolKind;

/// Several files, and several `module` terms, may use one name.
std::vector<ModuleId> modules_named(const Model& model, const std::string& name) {
  std::vector<ModuleId> modules;
  if (!model.modular) return modules;
  for (const ModuleId module : model.modular->modules.ids()) {
    if (model.modular->modules[module].name == name) modules.push_back(module);
  }
  return modules;
}

struct Home {
  Namespace* names = nullptr;
  /// Null for a `module` term.
  const ast::Decl* declaration = nullptr;
};

Home home_of(Context& context, ModuleId module) {
  const ast::ModuleTerm* term = plan_of(context).terms[module];
  for (Namespace& names : context.namespaces) {
    for (const ast::Decl* declaration : names.declarations) {
      if (declaration->span.file != term->span.file) continue;
      bool holds_it = false;
      ast::walk(*declaration, [&](const ast::Node& node) { holds_it |= &node == term; });
      const auto* top = ast::dyn_cast<ast::ModuleDecl>(declaration);
      if (holds_it) return {&names, top != nullptr && top->module == term ? top : nullptr};
    }
  }
  llvm_unreachable("a module that no file holds");
}

bool takes(Context& context, const Symbol& symbol, std::size_t arity) {
  if (symbol.kind == SymbolKind::Derived) return coreasm::parameter_count(symbol) == arity;
  // An ambient adds arguments.
  return symbol.functions.contains(arity) || modular_of(context).has_ambients;
}

/// What the term names in one module. Null after an error.
Symbol* member_of(Context& context, ModuleId module, const ast::PrivateTerm& term) {
  const coreasm::TopLevel top_level(context, *home_of(context, module).names);
  const std::set<const Symbol*> own = private_names(context, module);
  const auto is_member = [&](const Symbol& symbol) {
    return symbol.kind == SymbolKind::Derived || own.contains(&symbol);
  };
  const ast::Name& name = term.name;
  Symbol* symbol = context.find(name.text);
  // One that the module imports a rule for lives in that rule's file.
  for (Symbol& other : context.symbols) {
    const bool is_better = symbol == nullptr || !is_member(*symbol);
    if (is_better && other.name == name.text && own.contains(&other)) symbol = &other;
  }
  if (symbol == nullptr || !is_member(*symbol)) {
    Diagnostic& error =
        context.diagnostics
            .report(name.span, diag::modular::kNotPrivate, term.module.text, name.text)
            .suggest(name.text, context.visible_names(is_member));
    if (symbol != nullptr && symbol->is_stored() && !is_divided(*symbol)) {
      error.hint("all instances share it, so it is written '" + name.text + "' alone");
    }
    return nullptr;
  }
  if (!term.arguments.empty() && takes(context, *symbol, term.arguments.size() - 1)) return symbol;
  const std::size_t arity = symbol->kind == SymbolKind::Derived ? coreasm::parameter_count(*symbol)
                                                                : symbol->functions.begin()->first;
  context.diagnostics.report(term.span, diag::modular::kPrivateArguments,
                             term.module.text + "." + name.text,
                             coreasm::count_of(arity, "argument"));
  return nullptr;
}

void define_private(Context& context, const ast::PrivateTerm& term,
                    const std::vector<ModuleId>& modules, Routine& routine) {
  const Build build{term.span};
  const Model& model = context.model;
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < term.arguments.size(); ++index) {
    routine.parameters.push_back(context.temporary(index == 0 ? "instance" : "argument"));
    arguments.push_back(build.variable(routine.parameters.back()));
  }
  const Node instance = arguments.empty() ? build.undef() : arguments.front();
  if (!arguments.empty()) arguments.erase(arguments.begin());
  // A number where an instance is due would make a claim say nothing, and pass.
  Node is_plausible = build.either(build.is_undef(instance),
                                   build.has_kind(instance, kind_mask(ValueKind::Element)));
  routine.body =
      build.branch(std::move(is_plausible), build.undef(),
                   build.fail("{} is no instance of " + term.module.text, nodes(instance)));
  for (const ModuleId module : modules) {
    Symbol* member = member_of(context, module, term);
    if (member == nullptr) return;
    Node within = shifted(context, {.kind = ShiftKind::Instance, .module = module}, {},
                          coreasm::apply_symbol(context, *member, arguments, term.span));
    routine.body = build.branch(is_tag_of(model, tag_of(model, instance), module),
                                build.let(context.kernel.self, instance, std::move(within)),
                                std::move(routine.body));
  }
}

void define_instances(Context& context, Routine& routine) {
  const Build build{routine.span};
  const Model& model = context.model;
  const VariableId entry = context.temporary("entry");
  Node all = build.node(NodeKind::Entries, {}, mail_function(model, MailFunction::Module));
  Node is_own =
      is_tag_of(model, build.item(build.variable(entry), 1), modules_named(model, routine.name));
  routine.body =
      build.query({QueryKind::Collect, &op::kMakeSet}, {entry},
                  nodes(std::move(all), std::move(is_own), build.item(build.variable(entry), 0)));
}

/// Finds these terms in all that the rules of the model can come to.
class Trespasses {
 public:
  explicit Trespasses(Context& context) : context_(context), model_(context.model) {
    for (const Symbol& symbol : context.symbols) {
      if (symbol.kind == SymbolKind::Module && symbol.routine)
        instance_sets_.insert(*symbol.routine);
    }
  }

  void report() {
    for (const RoutineId id : model_.routines.ids()) {
      const Routine& routine = model_.routines[id];
      const bool is_scenario = context_.options.scenario_files.contains(routine.span.file);
      if (routine.kind == RoutineKind::Rule && !is_scenario) open_.push_back(id);
    }
    for (const Function& function : model_.functions) {
      if (function.initial) open_.push_back(*function.initial);
    }
    for (std::set<RoutineId> seen; !open_.empty();) {
      const RoutineId id = open_.back();
      open_.pop_back();
      if (seen.insert(id).second)
        rewrite_nodes(model_.routines[id].body, [&](Node& node) { visit(node); });
    }
  }

 private:
  void visit(Node& node) {
    if (const std::optional<CodeId> code = code_of(node)) {
      llvm::append_range(open_, model_.codes[*code].routines);
    }
    if (node.kind != NodeKind::Call) return;
    const auto callee = node.get<RoutineId>();
    const std::string& name = model_.routines[callee].name;
    if (instance_sets_.contains(callee)) {
      node = coreasm::failure(
          context_.diagnostics.report(node.span, diag::modular::kInstancesInRule, name));
    } else if (name.find('.') != std::string::npos) {
      context_.diagnostics.report(node.span, diag::modular::kPrivateInRule, name)
          .hint("a rule learns it through an entry, or from a 'shared' function");
    } else {
      open_.push_back(callee);
    }
  }

  Context& context_;
  Model& model_;
  std::set<RoutineId> instance_sets_;
  std::vector<RoutineId> open_;
};

}  // namespace

void introduce_modules(Context& context) {
  if (!context.model.modular) return;
  for (const ModuleId id : modular_of(context).modules.ids()) {
    const Module& module = modular_of(context).modules[id];
    if (context.find(module.name) != nullptr || !coreasm::is_mentioned(context, module.name) ||
        coreasm::is_target(context, module.name)) {
      continue;
    }
    const Home home = home_of(context, id);
    // `fetch` must not take the name of a `module` term for a source.
    if (home.declaration == nullptr && plan_of(context).has_computed_source) continue;
    context.scope.names->symbols[module.name] =
        &context.add_symbol({.kind = SymbolKind::Module,
                             .name = module.name,
                             .span = module.span,
                             .home = home.names,
                             .declaration = home.declaration});
  }
}

Node translate_instances(Context& context, Symbol& module, Span span) {
  if (!module.routine) {
    module.routine =
        context.defer_routine({.name = module.name, .span = module.span},
                              [&](Routine& routine) { define_instances(context, routine); });
  }
  return Build{span}.call(*module.routine);
}

Node translate_private(Context& context, const ast::PrivateTerm& term) {
  const Build build{term.span};
  const std::vector<ModuleId> modules = modules_named(context.model, term.module.text);
  if (modules.empty()) {
    std::vector<std::string> names;
    if (context.model.modular) {
      for (const Module& module : modular_of(context).modules) names.push_back(module.name);
    }
    context.diagnostics.report(term.module.span, diag::modular::kUnknownModule, term.module.text)
        .suggest(term.module.text, names);
    return build.undef();
  }
  // What is private to a module is known only once its rules have been translated.
  const RoutineId routine = context.defer_routine(
      {.name = term.module.text + "." + term.name.text, .span = term.span},
      [&context, &term, modules](Routine& each) { define_private(context, term, modules, each); },
      coreasm::Phase::WholeStates);
  return build.call(routine, translate(context, term.arguments));
}

void check_insight(Context& context) { Trespasses(context).report(); }

}  // namespace asmc::sema::modular
