#include "sema/modular/privacy.h"

#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/ir/walk.h"
#include "sema/modular/ambients.h"

namespace asmc::sema::modular {
namespace {

/// The name that each function belongs to, if instances and ambients divide it.
class DividedSymbols {
 public:
  explicit DividedSymbols(const Context& context) {
    for (const Symbol& symbol : context.symbols) {
      if (!is_divided(symbol)) continue;
      for (const auto& [arity, function] : symbol.functions) symbols_[function] = &symbol;
    }
  }

  /// For a Read, an Entries or a Local.
  const Symbol* symbol_of(const Node& node) const {
    const auto* function = std::get_if<FunctionId>(&node.payload);
    const auto found = function != nullptr ? symbols_.find(*function) : symbols_.end();
    return found != symbols_.end() ? found->second : nullptr;
  }

 private:
  std::map<FunctionId, const Symbol*> symbols_;
};

bool shifts_to_global(const Node& node, const Modular& modular) {
  return node.kind == NodeKind::Shift &&
         modular.shifts[node.get<ShiftId>()].kind == ShiftKind::Global;
}

/// How some routines, and those that they name, use the divided names.
class Uses {
 public:
  /// Whether to count what is used in another ambient or instance than the routine's own.
  enum class Shifted : std::uint8_t { Counted, Skipped };

  Uses(Context& context, const DividedSymbols& symbols, Shifted shifted = Shifted::Counted)
      : model_(context.model),
        modular_(modular_of(context)),
        symbols_(symbols),
        shifted_(shifted) {}

  void add(llvm::ArrayRef<RoutineId> routines) {
    llvm::append_range(open_, routines);
    while (!open_.empty()) {
      const RoutineId routine = open_.back();
      open_.pop_back();
      if (seen_.insert(routine).second) visit(model_.routines[routine].body);
    }
  }

  /// Adds the rules that `start` names, but not the initial values that it writes.
  void add_programs(const Node& start) {
    visit(start);
    writes.clear();
    add({});
  }

  std::map<const Symbol*, Span> reads;
  std::map<const Symbol*, Span> writes;
  /// Handed to something that might write them.
  std::set<const Symbol*> lent;

 private:
  void visit(const Node& node) {
    if (node.kind == NodeKind::Shift &&
        (shifted_ == Shifted::Skipped || shifts_to_global(node, modular_))) {
      return;
    }
    if (const Symbol* symbol = symbols_.symbol_of(node)) reads.emplace(symbol, node.span);
    if (node.is_update()) {
      const Node& place = core_of(node.children.front());
      if (const Symbol* symbol = symbols_.symbol_of(place)) writes.emplace(symbol, place.span);
    }
    if (node.kind == NodeKind::Call) open_.push_back(node.get<RoutineId>());
    if (node.kind == NodeKind::Invoke ||
        (node.kind == NodeKind::Call &&
         model_.routines[node.get<RoutineId>()].kind == RoutineKind::Rule)) {
      for (const Node& argument : node.children) lend(argument);
    }
    if (const std::optional<CodeId> code = code_of(node); code && !modular_.module_of(*code)) {
      for (const RoutineId routine : model_.codes[*code].routines) {
        open_.push_back(routine);
        lend(model_.routines[routine].body);
      }
    }
    for (const Node& child : node.children) visit(child);
  }

  void lend(const Node& term) {
    const Node& place = core_of(term.kind == NodeKind::NameArgument ? term.children.front() : term);
    if (const Symbol* symbol = symbols_.symbol_of(place)) lent.insert(symbol);
  }

  const Model& model_;
  const Modular& modular_;
  const DividedSymbols& symbols_;
  Shifted shifted_;
  std::vector<RoutineId> open_;
  std::set<RoutineId> seen_;
};

Uses uses_of(Context& context, const DividedSymbols& symbols, const Module& module) {
  Uses uses(context, symbols);
  for (const CodeId program : module.programs) uses.add(context.model.codes[program].routines);
  return uses;
}

/// A fetched file's name is not the main file's, but its author may have taken it to be.
const Symbol* namesake(const Context& context, const Symbol& symbol) {
  const auto& main = context.namespaces.front().symbols;
  const auto found = main.find(symbol.name);
  return found != main.end() && symbol.is_undeclared() ? found->second : &symbol;
}

/// An axiom or a property sees the global locations, so it says nothing of those of an instance.
void warn_of_private_claims(Context& context, const DividedSymbols& symbols) {
  const Model& model = context.model;
  Uses claims(context, symbols, Uses::Shifted::Skipped);
  for (const Condition& invariant : model.invariants) claims.add(invariant.holds);
  for (const Property& property : model.properties) {
    for (const RoutineId routine : routines_of(property.formula)) claims.add(routine);
  }
  if (claims.reads.empty()) return;

  Uses outside(context, symbols);
  outside.add_programs(model.routines[*model.start].body);
  outside.add(*model.step);
  // What is mentioned in a shift to the global ambient may be written there.
  std::set<const Symbol*> shifted;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (!shifts_to_global(node, *model.modular)) return;
      for_each_node(node, [&](const Node& part) { shifted.insert(symbols.symbol_of(part)); });
    });
  }
  std::erase_if(claims.reads, [&](const auto& read) {
    return outside.writes.contains(read.first) || outside.lent.contains(read.first) ||
           shifted.contains(read.first);
  });
  for (const Module& module : model.modular->modules) {
    const Uses inside = uses_of(context, symbols, module);
    for (const auto& [symbol, write] : inside.writes) {
      const auto read = claims.reads.extract(namesake(context, *symbol));
      if (!read) continue;
      const std::string example =
          module.name + "." + symbol->name +
          (symbol->functions.contains(0) ? "(instance)" : "(instance, ...)");
      context.diagnostics.report(read.mapped(), diag::modular::kPrivateClaim, symbol->name)
          .note(write, "this writes the instance's own '" + symbol->name + "'")
          .hint("that one is read as '" + example + "', and '" + module.name +
                "' is the set of the instances");
    }
  }
}

}  // namespace

std::set<const Symbol*> private_names(Context& context, ModuleId module) {
  const DividedSymbols symbols(context);
  const Uses uses = uses_of(context, symbols, modular_of(context).modules[module]);
  std::set<const Symbol*> names;
  for (const auto& [symbol, span] : uses.reads) names.insert(symbol);
  return names;
}

void warn_of_private_reads(Context& context) {
  const Model& model = context.model;
  const DividedSymbols symbols(context);
  warn_of_private_claims(context, symbols);
  Uses everywhere(context, symbols);
  for (const RoutineId routine : model.routines.ids()) {
    if (routine != model.start) everywhere.add(routine);
  }

  for (const Module& module : model.modular->modules) {
    const Uses inside = uses_of(context, symbols, module);
    for (const auto& [symbol, span] : inside.reads) {
      if (inside.writes.contains(symbol) || inside.lent.contains(symbol)) continue;
      const auto write = everywhere.writes.find(namesake(context, *symbol));
      if (write == everywhere.writes.end()) continue;
      context.diagnostics.report(span, diag::modular::kPrivateRead, module.name, symbol->name)
          .note(write->second, "this writes another '" + symbol->name + "'")
          .hint("declare it with 'function shared " + symbol->name + "', or read 'eval " +
                symbol->name + " in global'");
    }
  }
}

}  // namespace asmc::sema::modular
