// Locations, and the values that updates give them.
#include "frontend/ast/walk.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

using ItemChange = ast::CollectionOperation;

Place stored_place(Checker& checker, const Symbol* function, std::size_t arity) {
  const auto found = checker.stored.find(function);
  if (found == checker.stored.end() || found->second.arguments.size() != arity) return {};
  const Due& due = found->second.value;
  return {.due = due, .keeps_type = due.force == Force::Binding};
}

void put_item(Checker& checker, const ast::CollectionRule& rule, const Place& place) {
  if (!place.due || !place.due->type->is_collection()) return;
  Due item = *place.due;
  if (!item.type->is(Kind::Map)) {
    item.type = item.type->arguments.front();
    item.what = "an item of " + item.what;
  }
  if (rule.operation != ItemChange::Remove) return require(checker, *rule.item, item);
  // Keys are taken out of a map in several ways.
  if (!place.due->type->is(Kind::Map)) complain_if_misfit(checker, *rule.item, item);
}

}  // namespace

void escape_functions_in(Checker& checker, const ast::Term& term) {
  ast::walk(term, [&](const ast::Node& node) {
    const auto* name = ast::dyn_cast<ast::ApplyTerm>(&node);
    const Symbol* symbol = name != nullptr ? checker.context.find(name->name.text) : nullptr;
    if (checker.stored.contains(symbol)) escape(checker, symbol);
  });
}

Place place_of(Checker& checker, const ast::Term& term) {
  Context& context = checker.context;
  if (const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term)) {
    const Local* local = checker.find_local(name->name.text);
    if (local == nullptr)
      return stored_place(checker, context.find(name->name.text), name->arguments.size());
    return name->arguments.empty() && local->is_by_name ? local->place : Place{};
  }
  if (const auto* eval = ast::dyn_cast<ast::EvalTerm>(&term)) {
    return stored_place(checker, evaluated_symbol(checker, *eval), eval->arguments.size());
  }
  if (const auto* owned = ast::dyn_cast<ast::PrivateTerm>(&term)) {
    return stored_place(checker, private_symbol(checker, *owned), owned->arguments.size() - 1);
  }
  return {};
}

Place infer_place(Checker& checker, const ast::Term& term) {
  infer(checker, term);
  checker.context.types.checks.erase(&term);
  return place_of(checker, term);
}

Place result_place(Checker& checker) {
  const Local* result = checker.find_local("result");
  return result != nullptr && result->is_by_name ? result->place : Place{};
}

void assign(Checker& checker, const Place& place, const ast::Term& value) {
  const Inferred given = checker.known(value);
  if (place.due) require(checker, value, *place.due);
  if (place.sink != nullptr) checker.widen(*place.sink, given);
  if (!checker.is_last_pass || place.keeps_type) return;
  const bool is_checked = place.due && place.due->force == Force::Binding;
  const TypeRef type = checker.table.erase(is_checked ? place.due->type : given.proved);
  if (type->is_collection()) checker.context.types.forgotten[&value] = type;
}

void deliver(Checker& checker, const Place& place, const ast::Term& location,
             const Inferred& value) {
  if (place.due) require_arrival(checker, location, value, *place.due);
  if (place.sink != nullptr) checker.widen(*place.sink, value);
}

void check(Checker& checker, const ast::CollectionRule& rule) {
  const Place whole = infer_place(checker, *rule.collection);
  if (whole.sink != nullptr) checker.widen(*whole.sink, checker.unknown());
  TypeTable& table = checker.table;
  if (rule.operation <= ItemChange::Remove) {
    expect(checker, *rule.collection,
           {table.basic(Kind::List), table.basic(Kind::Set), table.basic(Kind::Bag),
            table.basic(Kind::Map)},
           "what 'add' or 'remove' changes", "a list, a set, a bag or a map");
  } else {
    expect(checker, *rule.collection, Kind::List, "a stack or a queue");
  }
  if (rule.operation >= ItemChange::Pop) {
    Inferred item = items_of(checker, *rule.collection);
    if (!whole.keeps_type) item.proved = table.any();
    deliver(checker, infer_place(checker, *rule.item), *rule.item, item);
  } else {
    infer(checker, *rule.item);
    put_item(checker, rule, whole);
  }
  // One more item makes a value of a data type into another list.
  if (whole.due && !whole.due->type->is_collection())
    escape(checker, applied_symbol(checker, *rule.collection));
}

void check_initial_values(Checker& checker, const Symbol& function) {
  const auto& signature = ast::cast<ast::FunctionDecl>(*function.declaration);
  Due due = checker.stored.at(&function).value;
  if (due.force == Force::Advisory) {
    due.force = Force::Initial;
    due.what = function.name;
  }
  const ast::Term* value =
      signature.initially != nullptr ? signature.initially : signature.initialized_by;
  if (value == nullptr) return;
  if (signature.domains.empty()) {
    infer(checker, *value);
    return require(checker, *value, due);
  }
  if (signature.initially == nullptr) {
    // The arguments of `initialized by g(x, y)` are variables, and `g` may be named alone.
    if (const auto* call = ast::dyn_cast<ast::ApplyTerm>(value)) {
      for (const ast::Term* argument : call->arguments) {
        if (const auto* name = as_bare_name(argument)) checker.bind(name->name, checker.unknown());
      }
      if (call->arguments.empty()) escape(checker, &function);
    }
    infer(checker, *value);
    if (as_bare_name(value) == nullptr) require(checker, *value, due);
    return;
  }
  // With arguments, `initially` gives a collection that is read as a function.
  const TypeRef table = infer(checker, *value).stated;
  if (!table->is(Kind::Map) && !table->is(Kind::List)) return escape(checker, &function);
  StaticType wanted = *checker.table.basic(table->kind);
  wanted.arguments.back() = due.type;
  due.type = checker.table.make(std::move(wanted));
  require(checker, *value, due);
}

}  // namespace asmc::sema::coreasm::typing
