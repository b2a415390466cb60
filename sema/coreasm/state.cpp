#include "sema/coreasm/state.h"

#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm {
namespace {

const ast::FunctionDecl* signature_of(const Symbol& symbol) {
  return ast::dyn_cast_or_null<ast::FunctionDecl>(symbol.declaration);
}

bool is_updatable(const Symbol& symbol) {
  return symbol.role != Role::Static && symbol.role != Role::Monitored;
}

RoutineId first_members(Context& context, const Symbol& universe) {
  return context.defer_routine({.span = universe.span}, [&](Routine& routine) {
    const Build build{universe.span};
    std::vector<Node> members;
    if (&universe == context.kernel.agents) members.push_back(build.literal(universe.element));
    for (const Symbol& symbol : context.symbols) {
      if (symbol.kind == SymbolKind::Constant && symbol.element.family == universe.element.family &&
          ast::isa<ast::DomainDecl>(symbol.declaration)) {
        members.push_back(build.literal(symbol.element));
      }
    }
    routine.body = build.operate(op::kMakeSet, std::move(members));
  });
}

/// `initialized by g(x, y)` names the arguments, and `initialized by g` leaves them out.
void define_default(Context& context, const ast::FunctionDecl& signature, Routine& routine) {
  const Build build{signature.initialized_by->span};
  const auto* call = ast::dyn_cast<ast::ApplyTerm>(signature.initialized_by);
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < signature.domains.size(); ++index) {
    const bool is_written = call != nullptr && index < call->arguments.size();
    const ast::ApplyTerm* name = is_written ? as_bare_name(call->arguments[index]) : nullptr;
    routine.parameters.push_back(name != nullptr ? context.bind(name->name)
                                                 : context.temporary("argument"));
    arguments.push_back(build.variable(routine.parameters.back()));
  }
  routine.body =
      call != nullptr && call->arguments.empty() && !arguments.empty()
          ? apply_symbol(context, context.resolve(call->name), std::move(arguments), build.span)
          : translate(context, *signature.initialized_by);
}

void define_lookup(Context& context, const Symbol& symbol, Routine& routine) {
  const Build build{symbol.span};
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < signature_of(symbol)->domains.size(); ++index) {
    routine.parameters.push_back(context.temporary("argument"));
    arguments.push_back(build.variable(routine.parameters.back()));
  }
  routine.body = build.read(*symbol.table);
  if (arguments.empty()) return;
  Node key = arguments.size() == 1 ? std::move(arguments[0])
                                   : build.operate(op::kMakeList, std::move(arguments));
  routine.body = operate(lib::kApplyCollection, std::move(routine.body), std::move(key));
}

/// What gives the value of a location that was never written, for a declared function.
std::optional<RoutineId> default_routine(Context& context, Symbol& symbol) {
  const ast::FunctionDecl& signature = *signature_of(symbol);
  if (symbol.routine || (signature.initialized_by == nullptr && !symbol.table)) {
    return symbol.routine;
  }
  return symbol.routine = context.defer_routine({.span = symbol.span}, [&](Routine& routine) {
    symbol.table ? define_lookup(context, symbol, routine)
                 : define_default(context, signature, routine);
  });
}

Function make_function(Context& context, Symbol& symbol, std::size_t arity) {
  Function function{.name = symbol.name,
                    .span = symbol.span,
                    .role = symbol.role,
                    .parameters = std::vector<TypeId>(arity, kAnyType)};
  Namespace& main = context.namespaces.front();
  const TopLevel top_level(context, symbol.home != nullptr ? *symbol.home : main);
  if (context.scope.names != &main && !symbol.global) {
    function.overload = std::to_string(symbol.home->file.index);
  }
  if (symbol.kind == SymbolKind::Universe) function.initial = first_members(context, symbol);
  const ast::FunctionDecl* signature = signature_of(symbol);
  if (signature == nullptr) return function;
  if (context.settings.type_checking != Strictness::Off && is_updatable(symbol)) {
    function.check = update_check(context, *signature, arity);
  }
  if (arity != signature->domains.size()) return function;
  function.parameters = declared_types(context, signature->domains);
  function.result = declared_type(context, *signature->codomain);
  if (symbol.role == Role::Static && arity == 0 && symbol.initially) {
    function.initial = symbol.initially;
    return function;
  }
  const std::optional<RoutineId> initial = default_routine(context, symbol);
  if (symbol.role != Role::Monitored) function.initial = initial;
  return function;
}

void spread(const std::map<FunctionId, const Symbol*>& owners, Node& node) {
  for (Node& child : node.children) spread(owners, child);
  const auto siblings = [&](const Node& whole) {
    std::vector<FunctionId> others;
    const auto owner = owners.find(whole.get<FunctionId>());
    if (owner == owners.end()) return others;
    for (const auto& [arity, function] : owner->second->functions) {
      if (function != owner->first) others.push_back(function);
    }
    return others;
  };
  const Build build{node.span};
  if (node.kind == NodeKind::Local) {
    for (const FunctionId function : siblings(node)) {
      node = build.node(NodeKind::Local, nodes(std::move(node)), function);
    }
  } else if (node.kind == NodeKind::Try) {
    for (std::size_t index = 2, end = node.children.size(); index < end; ++index) {
      if (node.children[index].kind != NodeKind::Entries) continue;
      for (const FunctionId function : siblings(node.children[index])) {
        node.children.push_back(build.node(NodeKind::Entries, {}, function));
      }
    }
  }
}

}  // namespace

FunctionId function_of(Context& context, Symbol& symbol, std::size_t arity) {
  if (const auto known = symbol.functions.find(arity); known != symbol.functions.end()) {
    return known->second;
  }
  // The function is listed first, because its types may lead back to it.
  const FunctionId id = symbol.functions[arity] = context.model.functions.add({});
  Function function = make_function(context, symbol, arity);
  context.model.functions[id] = std::move(function);
  return id;
}

FunctionId add_hidden_function(Model& model, std::string name, std::size_t arity, Role role) {
  return model.functions.add({.name = std::move(name),
                              .role = role,
                              .shown = false,
                              .parameters = std::vector<TypeId>(arity, kAnyType)});
}

Node stored_location(Context& context, Symbol& symbol, std::vector<Node> arguments, Span span) {
  const Build build{span};
  const FunctionId function = function_of(context, symbol, arguments.size());
  if (symbol.role != Role::Monitored || !symbol.routine ||
      arguments.size() != signature_of(symbol)->domains.size()) {
    return build.read(function, std::move(arguments));
  }
  // A monitored location that is given no input keeps its initial value.
  return context.share_all(std::move(arguments), [&](const std::vector<Node>& shared) {
    return context.share(build.read(function, shared), "input", [&](const Node& input) {
      return build.branch(build.equal(input, build.undef()), build.call(*symbol.routine, shared),
                          input);
    });
  });
}

FunctionId whole_function(Context& context, Symbol& symbol) {
  const FunctionId function =
      symbol.functions.empty() ? function_of(context, symbol, 0) : symbol.functions.begin()->second;
  context.whole_functions[function] = &symbol;
  return function;
}

void spread_whole_functions(Context& context) {
  if (context.whole_functions.empty()) return;
  for (Routine& routine : context.model.routines) spread(context.whole_functions, routine.body);
}

Node entries_of(Context& context, Symbol& symbol, Span span) {
  const Build build{span};
  const auto define = [&symbol, build](Routine& routine) {
    std::vector<Node> parts;
    for (const auto& [arity, function] : symbol.functions) {
      parts.push_back(build.node(NodeKind::Entries, {}, function));
    }
    routine.body = build.operate(lib::kJoin, std::move(parts));
  };
  return build.call(context.defer_routine({.span = span}, define, Phase::WholeStates));
}

void declare_initial_value(Context& context, Symbol& symbol) {
  const ast::FunctionDecl& signature = *signature_of(symbol);
  if (signature.initially == nullptr) return;
  const Build build{signature.initially->span};
  symbol.initially = context.defer_routine({.span = build.span}, [&, build](Routine& routine) {
    routine.body = translate(context, *signature.initially);
    if (signature.domains.empty()) return;
    Node arity = build.integer(static_cast<std::int64_t>(signature.domains.size()));
    routine.body = build.operate(lib::kTabulate, nodes(std::move(routine.body), std::move(arity)));
  });
  if (symbol.role == Role::Static && signature.domains.empty()) return;
  // A lazy initial value can read only those functions whose own are lazy too.
  const bool is_read_lazily =
      llvm::any_of(declarations_of<ast::FunctionDecl>(*symbol.home),
                   [](const ast::FunctionDecl* other) { return other->initialized_by != nullptr; });
  if (is_updatable(symbol) && !is_read_lazily) return;
  symbol.table = add_hidden_function(context.model, "initial_" + symbol.name, 0, Role::Static);
  context.model.functions[*symbol.table].initial = symbol.initially;
}

Node initial_updates(Context& context, Symbol& symbol) {
  const Build build{symbol.span};
  if (!symbol.initially || symbol.role == Role::Monitored) return build.skip();
  const std::size_t arity = signature_of(symbol)->domains.size();
  if (symbol.role == Role::Static && arity == 0) return build.skip();
  Node value = symbol.table ? build.read(*symbol.table) : build.call(*symbol.initially);
  if (arity == 0) {
    return build.update(stored_location(context, symbol, {}, build.span), std::move(value));
  }
  const VariableId entry = context.temporary("entry");
  std::vector<Node> arguments;
  for (std::size_t index = 0; index < arity; ++index) {
    Node key = item_at(build.variable(entry), 0);
    arguments.push_back(arity == 1 ? std::move(key) : item_at(std::move(key), index));
  }
  Node update = build.update(stored_location(context, symbol, std::move(arguments), build.span),
                             item_at(build.variable(entry), 1));
  return build.loop(QueryKind::Forall, entry, std::move(value), std::move(update));
}

}  // namespace asmc::sema::coreasm
