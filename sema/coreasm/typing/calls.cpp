// Calls. A function gets values. A rule gets its arguments by name, and may assign them.
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// Calls `found` with each type parameter of `due`, and with what stands at its place in `actual`.
void align(TypeTable& table, TypeRef due, TypeRef actual,
           llvm::function_ref<void(const std::string&, TypeRef)> found) {
  if (due->is(Kind::Parameter)) return found(due->name, actual);
  if (!due->has_parameters) return;
  const bool is_alike = actual->kind == due->kind && actual->symbol == due->symbol;
  const TypeRef elsewhere = actual->is(Kind::Never) ? actual : table.any();
  for (std::size_t index = 0; index < due->arguments.size(); ++index) {
    align(table, due->arguments[index], is_alike ? actual->arguments[index] : elsewhere, found);
  }
}

bool is_called_by(Checker& checker, const Signature* rule, std::size_t index) {
  return rule != nullptr &&
         uses_parameter(checker.context, rule->symbol, index, ParameterUse::Called);
}

/// Infers an argument of a rule, which is null if it is computed. Gives the location that the
/// argument stands for, if it has a type and the rule may assign it.
std::optional<Place> infer_by_name(Checker& checker, const ast::Term& argument, Signature* rule,
                                   std::size_t index) {
  infer(checker, argument);
  const Symbol* symbol = applied_symbol(checker, argument);
  if (symbol != nullptr && symbol->kind == SymbolKind::Rule && is_called_by(checker, rule, index)) {
    checker.inferred[&argument] = checker.basic(Kind::Rule);
  }
  if (ast::isa<ast::ConditionalTerm, ast::LetTerm>(argument) &&
      (rule == nullptr || is_alias(checker, *rule, index))) {
    escape_functions_in(checker, argument);
  }
  Place place = place_of(checker, argument);
  if (!place.due && place.sink == nullptr) return std::nullopt;
  if (rule != nullptr && !is_alias(checker, *rule, index)) return std::nullopt;
  // A check around it would leave only its value.
  checker.context.types.checks.erase(&argument);
  const auto* name = as_bare_name(&argument);
  const Local* local = name != nullptr ? checker.find_local(name->name.text) : nullptr;
  if (local != nullptr && local->checks_reads)
    checker.inferred[&argument].proved = checker.table.any();
  if (rule == nullptr ||
      uses_parameter(checker.context, rule->symbol, index, ParameterUse::Assigned)) {
    return place;
  }
  return std::nullopt;
}

/// What a type of the callee's comes to in this call.
Inferred instance_of(Checker& checker, Signature& callee, const Instance& instance,
                     const Inferred& type) {
  TypeTable& table = checker.table;
  const bool holds =
      type.proved->has_parameters && checker.read(callee.breach).proved->is(Kind::Never);
  return {table.substitute(type.stated, instance.stated),
          holds ? table.substitute(type.proved, instance.proved) : table.erase(type.proved),
          type.tag};
}

/// Whether a rule can tell it from its value: a location, or the name of a function.
bool is_more_than_value(Checker& checker, const ast::Term& argument) {
  const auto* name = ast::dyn_cast<ast::ApplyTerm>(&argument);
  if (name == nullptr) {
    return ast::isa<ast::EvalTerm, ast::ComputedApplyTerm, ast::ConditionalTerm, ast::LetTerm,
                    ast::PrivateTerm>(argument);
  }
  if (const Local* local = checker.find_local(name->name.text)) {
    return local->is_by_name || !name->arguments.empty();
  }
  const Symbol* symbol = checker.context.find(name->name.text);
  return symbol == nullptr || symbol->kind != SymbolKind::Builtin || name->arguments.empty();
}

void pass(Checker& checker, Signature& callee, std::size_t index, const ast::Term& argument) {
  TypeTable& table = checker.table;
  Parameter& parameter = callee.parameters[index];
  const bool must_stay_bare = callee.symbol->kind == SymbolKind::Rule &&
                              is_alias(checker, callee, index) &&
                              is_more_than_value(checker, argument);
  if (parameter.due && !must_stay_bare)
    return require(checker, argument, erased(checker, *parameter.due));
  const Inferred& value = checker.known(argument);
  const TypeRef proved = table.erase(value.proved);
  checker.widen(parameter.inflow, {table.any(), proved});
  if (parameter.due) return complain_if_misfit(checker, argument, erased(checker, *parameter.due));
  if (!checker.is_last_pass) return;
  add_demand(checker, {.use = &argument, .handed_to = &parameter});
  if (!value.stated->is(Kind::Any)) checker.handings.push_back({&argument, &callee, &parameter});
  if (!must_stay_bare && proved->is_collection() && parameter.inflow.value.proved != proved) {
    checker.context.types.forgotten[&argument] = proved;
  }
}

Inferred call_routine(Checker& checker, Signature& callee, const ast::Terms& arguments) {
  std::vector<std::optional<Place>> assigned(arguments.size());
  std::vector<Due> due(arguments.size());
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (callee.symbol->kind == SymbolKind::Rule) {
      assigned[index] = infer_by_name(checker, *arguments[index], &callee, index);
    } else {
      infer(checker, *arguments[index]);
    }
    if (!callee.type_parameters.empty()) due[index] = callee.parameters[index].due.value_or(Due{});
  }
  const Instance instance = instantiate(checker, arguments, due, callee.type_parameters);
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    pass(checker, callee, index, *arguments[index]);
    if (!assigned[index]) continue;
    const std::optional<Due>& own = callee.parameters[index].due;
    const Inferred written =
        own ? instance_of(checker, callee, instance, surely(own->type)) : checker.unknown();
    // A value that does not fit has been reported on its way in.
    deliver(checker, *assigned[index], *arguments[index], {checker.table.any(), written.proved});
  }
  return instance_of(checker, callee, instance, checker.read(callee.result));
}

Inferred call_unknown(Checker& checker, const ast::Terms& arguments) {
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    if (const auto place = infer_by_name(checker, *arguments[index], nullptr, index)) {
      deliver(checker, *place, *arguments[index], checker.unknown());
    }
  }
  return checker.unknown();
}

}  // namespace

Due erased(Checker& checker, Due due) {
  due.is_erased = due.type->has_parameters;
  due.type = checker.table.erase(due.type);
  return due;
}

Instance instantiate(Checker& checker, const ast::Terms& arguments, const std::vector<Due>& due,
                     const std::set<std::string>& parameters) {
  TypeTable& table = checker.table;
  Instance instance;
  Bindings agreed;
  for (const std::string& name : parameters) agreed[name] = table.never();
  instance.stated = instance.proved = agreed;
  for (const auto& [argument, wanted] : llvm::zip(arguments, due)) {
    if (wanted.type == nullptr) continue;
    const Inferred& value = checker.known(*argument);
    align(table, wanted.type, value.proved, [&](const std::string& name, TypeRef type) {
      instance.proved[name] = table.join(instance.proved[name], type);
    });
    const Bindings before = agreed;
    bool disagrees = false;
    align(table, wanted.type, value.stated, [&](const std::string& name, TypeRef type) {
      instance.stated[name] = table.join(instance.stated[name], type);
      if (type->is(Kind::Any)) return;
      disagrees |= table.fit(type, before.at(name)) == Fit::No;
      agreed[name] = table.join(agreed[name], type);
    });
    if (!disagrees || !checker.is_last_pass) continue;
    Due conflict = wanted;
    conflict.type = table.substitute(wanted.type, before);
    conflict.what += ", after the arguments before it,";
    checker.disagreements.try_emplace(&arguments, argument, conflict);
  }
  return instance;
}

Inferred infer_call(Checker& checker, Signature& callee, const ast::ApplyTerm& term) {
  if (callee.symbol != nullptr) return call_routine(checker, callee, term.arguments);
  infer_all(checker, term.arguments);
  return checker.unknown();
}

Inferred check_call(Checker& checker, const ast::Rule& call) {
  if (const auto* computed = ast::dyn_cast<ast::ComputedCallRule>(&call)) {
    infer(checker, *computed->callee);
    return call_unknown(checker, computed->arguments);
  }
  const auto& rule = ast::cast<ast::CallRule>(call);
  const Local* local = checker.find_local(rule.name.text);
  if (local != nullptr && local->parameter != nullptr && checker.is_last_pass)
    ++local->parameter->uses;
  const Symbol* symbol = checker.context.find(rule.name.text);
  if (symbol == nullptr || symbol->kind != SymbolKind::Rule ||
      (local != nullptr && local->is_by_name)) {
    return call_unknown(checker, rule.arguments);
  }
  const auto found = checker.signatures.find(symbol->declaration);
  if (found == checker.signatures.end() || found->second.symbol == nullptr ||
      found->second.parameters.size() != rule.arguments.size()) {
    return call_unknown(checker, rule.arguments);
  }
  return call_routine(checker, found->second, rule.arguments);
}

}  // namespace asmc::sema::coreasm::typing
