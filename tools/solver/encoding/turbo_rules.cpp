// The rules that look at the updates of others: sequences, loops, local state and `try`.
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/sequence.h"

namespace asmc::solver {
namespace {

/// Of a loop whose guard is known to hold.
constexpr std::uint32_t kMostSureRounds = 10'000;

Outcome run_sequence(Evaluation& evaluation, const Node& node, const Scope& scope) {
  Sequence sequence(evaluation, scope.state);
  for (const Node& rule : node.children) sequence.run(rule, scope);
  return sequence.finish();
}

/// The rounds after a doubtful one are a branch of it, so that a counter stays a constant.
Outcome run_rounds(Evaluation& evaluation, const Node& loop, const Scope& scope,
                   std::uint32_t doubtful_rounds) {
  Sequence sequence(evaluation, scope.state);
  Term goes_on = evaluate_guard(evaluation, loop.children[0], scope);
  for (std::uint32_t round = 0; goes_on.is_true() && round < kMostSureRounds; ++round) {
    sequence.run(loop.children[1], scope);
    goes_on = evaluate_guard(evaluation, loop.children[0], sequence.now(scope));
  }
  const auto go_on = [&]() -> Outcome {
    if (goes_on.is_true() || doubtful_rounds >= evaluation.encoding.most_rounds) {
      return {evaluation.gap(loop.span, "so many rounds of this loop (see --max-rounds)")};
    }
    Sequence rest(evaluation, sequence.now(scope).state);
    rest.run(loop.children[1], scope);
    rest.add(run_rounds(evaluation, loop, rest.now(scope), doubtful_rounds + 1).updates);
    return rest.finish();
  };
  sequence.add(branch(evaluation, goes_on, go_on, [] { return Outcome(); }).updates);
  return sequence.finish();
}

Outcome observe(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const Term had_printed = std::exchange(evaluation.has_printed, boolean(false));
  const std::size_t outside =
      std::exchange(evaluation.open_outside_observer, evaluation.open.size());
  Outcome outcome = evaluate(evaluation, node.children[0], scope);
  Terms updates = {std::exchange(evaluation.has_printed, had_printed)};
  evaluation.open_outside_observer = outside;
  evaluation.note_output(updates[0]);
  Terms changes;
  State& after = evaluation.encoding.add_state<UpdatedState>(scope.state, outcome.updates);
  for (const Update& original : outcome.updates) {
    const sema::Function* function = evaluation.encoding.function_at(original.slot);
    if (function != nullptr && function->role == sema::Role::Hidden) continue;
    const Update update = renamed(original);
    const Location location(update.slot, update.arguments);
    updates.push_back(exists(update.variables, update.guard));
    changes.push_back(exists(update.variables, update.guard & !equal(scope.state->read(location),
                                                                     after.read(location))));
  }
  const Term activity =
      if_else(any(updates), if_else(any(changes), integer(2), integer(1)), integer(0));
  assign(evaluation, node, whole(activity), scope);
  return outcome;
}

Outcome run_for_value(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const Term had_printed = evaluation.has_printed;
  const Updates updates = evaluate(evaluation, node.children[0], scope).updates;
  const Scope after{&evaluation.encoding.add_state<UpdatedState>(scope.state, updates),
                    scope.variables};
  Outcome outcome = branch(
      evaluation, has_clash(updates), [] { return Outcome{undef()}; },
      [&] { return evaluate(evaluation, node.children[1], after); });
  evaluation.has_printed = had_printed;
  return outcome;
}

Outcome run_without(Evaluation& evaluation, Slot dropped, const Node& rule, const Scope& scope) {
  Outcome outcome = evaluate(evaluation, rule, scope);
  std::erase_if(outcome.updates, [&](const Update& update) { return update.slot == dropped; });
  return outcome;
}

Outcome run_or_catch(Evaluation& evaluation, const Node& node, const Scope& scope) {
  const auto places = llvm::ArrayRef<Node>(node.children).drop_front(2);
  std::vector<Values> arguments;
  for (const Node& place : places) {
    if (place.kind != NodeKind::Read && place.kind != NodeKind::Entries)
      return {evaluation.gap(place.span, "a clash on this place")};
    arguments.push_back(evaluate_terms(evaluation, place.children, scope));
  }
  const Term had_printed = evaluation.has_printed;
  Updates updates = evaluate(evaluation, node.children[0], scope).updates;
  Term is_caught;
  for (auto [place, listed] : llvm::zip(places, arguments)) {
    Updates watched;
    for (const Update& update : updates) {
      if (update.slot != place.get<Slot>()) continue;
      add_guarded(watched, {update},
                  place.kind == NodeKind::Read ? equal(update.arguments, listed) : boolean(true));
    }
    is_caught = is_caught | has_clash(watched);
  }
  if (evaluation.has_printed != had_printed)
    evaluation.gap(node.span, "output that is dropped", is_caught);
  return branch(
      evaluation, is_caught, [&] { return evaluate(evaluation, node.children[1], scope); },
      [&] {
        return Outcome{{}, std::move(updates)};
      });
}

}  // namespace

Outcome evaluate_turbo_rule(Evaluation& evaluation, const Node& node, const Scope& scope) {
  switch (node.kind) {
    case NodeKind::Seq:
      return run_sequence(evaluation, node, scope);
    case NodeKind::While:
      return run_rounds(evaluation, node, scope, 0);
    case NodeKind::Observe:
      return observe(evaluation, node, scope);
    case NodeKind::Return:
      return run_for_value(evaluation, node, scope);
    case NodeKind::Local:
      return run_without(evaluation, node.get<Slot>(), node.children[0], scope);
    case NodeKind::Temporary: {
      const Slot slot = evaluation.encoding.new_temporary();
      return run_without(evaluation, slot, node.children[0], scope.with(node.variables[0], slot));
    }
    default:
      return run_or_catch(evaluation, node, scope);
  }
}

}  // namespace asmc::solver
