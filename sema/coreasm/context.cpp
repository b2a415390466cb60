#include "sema/coreasm/context.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {

Context::Context(Sources& all_sources, Diagnostics& all_diagnostics, const Options& given_options)
    : sources(all_sources), diagnostics(all_diagnostics), options(given_options) {}

Symbol* Context::find(std::string_view name) {
  if (const auto found = scope.names->symbols.find(name); found != scope.names->symbols.end()) {
    return found->second;
  }
  for (Symbol* symbol : {kernel.agents, kernel.program}) {
    if (symbol->name == name) return symbol;
  }
  const Builtin* builtin = find_builtin(name, scope.names->plugins);
  return builtin != nullptr ? &library_symbol(*builtin) : nullptr;
}

Symbol& Context::library_symbol(const Builtin& builtin) {
  Symbol*& symbol = library_[&builtin];
  if (symbol == nullptr) symbol = &add_symbol(symbol_for(builtin));
  return *symbol;
}

Symbol& Context::resolve(const ast::Name& name) {
  if (Symbol* known = find(name.text)) return *known;
  Symbol& symbol = add_symbol({.name = name.text, .span = name.span, .home = scope.names});
  scope.names->symbols.emplace(name.text, &symbol);
  return symbol;
}

std::vector<std::string> Context::visible_names(
    llvm::function_ref<bool(const Symbol&)> wanted) const {
  std::vector<std::string> names;
  for (const auto& [name, symbol] : scope.names->symbols) {
    if (wanted(*symbol)) names.push_back(name);
  }
  for (const Symbol* symbol : {kernel.agents, kernel.program}) {
    if (wanted(*symbol)) names.push_back(symbol->name);
  }
  for (const Builtin& builtin : all_builtins()) {
    if (builtin.is_loaded(scope.names->plugins) && wanted(symbol_for(builtin))) {
      names.emplace_back(builtin.name);
    }
  }
  return names;
}

std::optional<VariableId> Context::find_variable(std::string_view name) const {
  for (const VariableId variable : llvm::reverse(scope.variables)) {
    if (model.variables[variable].name == name) return variable;
  }
  return std::nullopt;
}

VariableId Context::temporary(std::string name, Binding binding) {
  return model.variables.add({std::move(name), binding});
}

VariableId Context::bind(const ast::Name& name, Binding binding) {
  const VariableId variable = temporary(name.text, binding);
  if (const auto known = types.variables.find(&name); known != types.variables.end()) {
    const TypeId sort = inferred_sort(*this, known->second);
    model.variables[variable].sort = sort;
  }
  return scope.variables.emplace_back(variable);
}

RoutineId Context::defer_routine(Routine heading, std::function<void(Routine&)> define,
                                 Phase phase) {
  const RoutineId id = model.routines.add(std::move(heading));
  defer(phase, [this, id, define = std::move(define)] {
    // Defining it may add routines, which moves the others.
    Routine routine = model.routines[id];
    define(routine);
    model.routines[id] = std::move(routine);
  });
  return id;
}

void Context::defer(Phase phase, std::function<void()> work) {
  deferred_[phase].push_back({scope.names, std::move(work)});
}

void Context::run_deferred() {
  while (!deferred_.empty()) {
    const auto earliest = deferred_.begin();
    const Work work = std::move(earliest->second.front());
    earliest->second.pop_front();
    if (earliest->second.empty()) deferred_.erase(earliest);
    const TopLevel top_level(*this, *work.names);
    work.run();
  }
}

Node Context::share(Node value, std::string name, llvm::function_ref<Node(const Node&)> use) {
  const bool is_stable = value.kind == NodeKind::Literal ||
                         (value.kind == NodeKind::Variable &&
                          model.variables[value.get<VariableId>()].binding == Binding::Value);
  if (is_stable) return use(value);
  const Build build{value.span};
  const VariableId variable = temporary(std::move(name));
  return build.let(variable, std::move(value), use(build.variable(variable)));
}

Node Context::share_all(std::vector<Node> values,
                        llvm::function_ref<Node(const std::vector<Node>&)> use) {
  const std::function<Node(std::size_t)> share_from = [&](std::size_t index) {
    if (index == values.size()) return use(values);
    return share(std::move(values[index]), "argument", [&](const Node& shared) {
      values[index] = shared;
      return share_from(index + 1);
    });
  };
  return share_from(0);
}

}  // namespace asmc::sema::coreasm
