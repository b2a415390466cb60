// A query over listed members is unrolled. Over others its parts are evaluated once, for a
// variable.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "tools/solver/encoding/bindings.h"
#include "tools/solver/encoding/operations.h"
#include "tools/solver/encoding/sequence.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

using sema::QueryKind;

class QueryEvaluator {
 public:
  QueryEvaluator(Evaluation& evaluation, const Node& query, const Scope& scope)
      : evaluation_(evaluation),
        query_(query),
        scope_(scope),
        bindings_(bindings_of(evaluation, query, scope)) {}

  /// Whether some binding gives the guard that value. In no known order, any binding may fail.
  Term search(bool wanted) {
    Term found;
    for (const Generator& generator : bindings_.generators) {
      if (bindings_.is_ordered && found.is_true()) break;
      const Assuming still(evaluation_, bindings_.is_ordered ? !found : boolean(true));
      const Within within(evaluation_, bindings_, generator);
      found = found |
              exists(generator.variables,
                     generator.guard & equal(guard_for(generator.item, scope_), boolean(wanted)));
    }
    return found;
  }

  Value collect() {
    if (bindings_.is_endless)
      return evaluation_.gap(query_.span, "a collection over an infinite domain");
    Bindings items = bindings_;
    items.generators = for_each_match([&](Generator& match, const Scope& inner) {
      match.item = evaluate_term(evaluation_, query_.body(), inner);
    });
    return gather(evaluation_, *query_.get<sema::Query>().collection, items, query_.span);
  }

  Value fold() {
    if (!bindings_.is_ordered) return evaluation_.gap(query_.span, "a fold in an unknown order");
    const sema::VariableId accumulator = query_.get<sema::Query>().accumulator;
    Value total = std::get<Value>(scope_.meaning_of(accumulator));
    for_each_match([&](const Generator& match, const Scope& inner) {
      total =
          if_else(match.guard,
                  evaluate_term(evaluation_, query_.body(), inner.with(accumulator, total)), total);
    });
    return total;
  }

  Outcome forall() {
    Updates updates;
    const Generators matches = for_each_match([&](const Generator& match, const Scope& inner) {
      add_guarded(updates, evaluate(evaluation_, query_.body(), inner).updates, match.guard,
                  match.variables);
    });
    if (bindings_.is_endless &&
        llvm::any_of(updates, [&](const Update& update) { return grows_collection(update); })) {
      return {evaluation_.gap(query_.span, "a collection over an infinite domain")};
    }
    if (!query_.otherwise().is_skip()) add_guarded(updates, unless(is_any(matches)), boolean(true));
    return {{}, std::move(updates)};
  }

  Outcome in_sequence() {
    if (!bindings_.is_ordered) return {evaluation_.gap(query_.span, "a loop in an unknown order")};
    Sequence sequence(evaluation_, scope_.state);
    Term has_run;
    for (const Generator& generator : bindings_.generators) {
      const Scope now = sequence.now(scope_);
      Term runs;
      {
        const Assuming listed(evaluation_, generator.guard);
        runs = generator.guard & guard_for(generator.item, now);
      }
      sequence.add(branch(
                       evaluation_, runs,
                       [&] {
                         return evaluate(evaluation_, query_.body(),
                                         with_binding(query_, generator.item, now));
                       },
                       [] { return Outcome(); })
                       .updates);
      has_run = has_run | runs;
    }
    Outcome outcome = sequence.finish();
    add_guarded(outcome.updates, unless(has_run), boolean(true));
    return outcome;
  }

  Outcome choose() {
    const Generator chosen = any_match();
    const auto take = [&] {
      const Case* row = chosen.item.find(Kind::Tuple);
      if (row != nullptr && evaluation_.open.empty())
        evaluation_.picks.push_back({query_.span, evaluation_.path, row->contents->fields});
      if (chosen.guard->has_sum) recall_guard(chosen.item);
      return evaluate(evaluation_, query_.body(), with_binding(query_, chosen.item, scope_));
    };
    return branch(evaluation_, chosen.guard, take,
                  [&] { return evaluate(evaluation_, query_.otherwise(), scope_); });
  }

 private:
  Term guard_for(const Value& tuple, const Scope& scope) {
    return evaluate_guard(evaluation_, query_.guard(), with_binding(query_, tuple, scope));
  }

  /// Gives the generators whose guards include the query's, as `visit` leaves them.
  Generators for_each_match(llvm::function_ref<void(Generator&, const Scope&)> visit) {
    Generators matches;
    for (Generator match : bindings_.generators) {
      const Within within(evaluation_, bindings_, match);
      const Term holds = guard_for(match.item, scope_);
      const Assuming matching(evaluation_, holds);
      if (evaluation_.path.is_false()) continue;
      match.guard = match.guard & holds;
      visit(match, with_binding(query_, match.item, scope_));
      matches.push_back(std::move(match));
    }
    return matches;
  }

  Generator any_match() {
    const Node& guard = query_.guard();
    if (bindings_.range && guard.kind == NodeKind::Literal &&
        guard.get<sema::Constant>() == sema::Constant(true)) {
      const auto [first, last] = *bindings_.range;
      return {
          {},
          at_most(first, last),
          with_fields(Kind::Tuple, {whole(any_between(first, last, evaluation_.new_choice()))})};
    }
    return any_member(for_each_match([](const Generator&, const Scope&) {}),
                      evaluation_.new_choice());
  }

  /// The solver cannot tell that a sum for the chosen candidate is the sum for one of them.
  void recall_guard(const Value& chosen) {
    const std::size_t picks = evaluation_.picks.size();
    const std::vector<Hazard> earlier = std::exchange(evaluation_.hazards, {});
    Term holds = guard_for(chosen, scope_);
    holds = holds | any_hazard(std::exchange(evaluation_.hazards, earlier));
    evaluation_.picks.resize(picks);
    evaluation_.facts =
        evaluation_.facts & for_all(evaluation_.open, implies(evaluation_.path, holds));
  }

  Updates unless(Term has_match) {
    return branch(
               evaluation_, has_match, [] { return Outcome(); },
               [&] { return evaluate(evaluation_, query_.otherwise(), scope_); })
        .updates;
  }

  bool grows_collection(const Update& update) const {
    const sema::Function* function = evaluation_.encoding.function_at(update.slot);
    return update.kind != UpdateKind::Assign ||
           (function != nullptr && function->role == sema::Role::Universe);
  }

  Evaluation& evaluation_;
  const Node& query_;
  const Scope& scope_;
  Bindings bindings_;
};

}  // namespace

Outcome evaluate_query(Evaluation& evaluation, const Node& node, const Scope& scope) {
  QueryEvaluator query(evaluation, node, scope);
  switch (node.get<sema::Query>().kind) {
    case QueryKind::Exists:
      return {truth(query.search(true))};
    case QueryKind::Every:
      return {truth(!query.search(false))};
    case QueryKind::Collect:
      return {query.collect()};
    case QueryKind::Fold:
      return {query.fold()};
    case QueryKind::Forall:
      return query.forall();
    case QueryKind::Foreach:
      return query.in_sequence();
    case QueryKind::Choose:
      break;
  }
  return query.choose();
}

}  // namespace asmc::solver
