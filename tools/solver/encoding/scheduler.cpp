#include "tools/solver/encoding/scheduler.h"

#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/bindings.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

Bindings active_agents(Evaluation& evaluation, State& state) {
  const sema::Scheduling& scheduling = *evaluation.model().scheduling;
  const Span span = evaluation.model().functions[scheduling.program].span;
  read_location(evaluation, {scheduling.agents, {undef()}}, state, span);  // Meets its defects.
  Bindings agents;
  add_members(evaluation, state.members(scheduling.agents), span, agents);
  for (Generator& agent : agents.generators) {
    const Within within(evaluation, agents, agent);
    const auto read = [&](Slot function) {
      return read_location(evaluation, {function, {agent.item}}, state, span);
    };
    const Value program = read(scheduling.program);
    agent.guard =
        all({agent.guard, !program.is(Kind::Undef),
             scheduling.suspended ? !read(*scheduling.suspended).is_true() : boolean(true)});
    const Value defined = by_case(program, [](const Case& each) {
      return each.kind() == Kind::Undef ? Value() : value_of(each);
    });
    agent.item = with_fields(Kind::Tuple, {agent.item, defined});
  }
  std::erase_if(agents.generators, [](const Generator& agent) { return agent.guard.is_false(); });
  return agents;
}

const Values& fields_of(const Generator& mover) {
  return mover.item.cases().at(0).contents->fields;
}

Moves move(Evaluation& evaluation, State& state, const Bindings& movers) {
  Moves moves{.movers = movers.generators};
  for (const Generator& mover : movers.generators) {
    const Within within(evaluation, movers, mover);
    Updates updates = call(evaluation, *evaluation.model().step, fields_of(mover), state).updates;
    check_consistent(evaluation, updates);
    const std::uint32_t group = ++evaluation.encoding.serial;
    for (Update& update : updates) update.group = group;
    add_guarded(moves.updates, std::move(updates), mover.guard, mover.variables);
  }
  const bool is_alone = evaluation.encoding.policy >= sema::Policy::OneByOne;
  for (const Clash& clash : is_alone ? std::vector<Clash>() : clashes_in(moves.updates)) {
    if (clash.is_partial) {
      evaluation.fail_if(clash.happens, clash.span, "the partial updates of two agents may clash");
    } else {
      moves.is_made = moves.is_made & !clash.happens;
    }
  }
  return moves;
}

Moves move_some(Evaluation& evaluation, State& state, const Bindings& active) {
  if (active.is_ordered && active.generators.size() <= 1) return move(evaluation, state, active);
  Bindings movers = active;
  for (Generator& mover : movers.generators)
    mover.guard = mover.guard & unknown(Sort::Bool, mover.variables);
  Moves moves = move(evaluation, state, movers);
  moves.is_made = moves.is_made & implies(is_any(active.generators), is_any(movers.generators));
  return moves;
}

Moves move_all_first(Evaluation& evaluation, State& state, const Bindings& active) {
  Moves first = move(evaluation, state, active);
  if (first.is_made.is_true()) return first;
  const Assuming retrying(evaluation, !first.is_made);
  Moves second = move_some(evaluation, state, active);
  Generators movers = filtered(first.movers, [&](const Value&) { return first.is_made; });
  llvm::append_range(movers, filtered(second.movers, [&](const Value&) { return !first.is_made; }));
  return {if_else(first.is_made, std::move(first.updates), std::move(second.updates)), movers,
          first.is_made | second.is_made};
}

Moves move_any_one(Evaluation& evaluation, State& state, Bindings active) {
  Generators numbered = active.generators;
  for (Generator& agent : numbered) agent.item = fields_of(agent)[0];
  const Generator chosen = any_member(numbered, evaluation.new_choice());
  for (Generator& agent : active.generators) {
    const Term is_chosen = equal(fields_of(agent)[0], chosen.item) & agent.guard;
    Substitution put = witness(agent.variables, is_chosen);
    agent = {{}, put(is_chosen), substituted(agent.item, put)};
  }
  return move(evaluation, state, active);
}

Moves move_in_turn(Evaluation& evaluation, State& state, Bindings active) {
  const Encoding& encoding = evaluation.encoding;
  const Value latest = state.read(encoding.latest_mover());
  const Value end = state.read(encoding.end_of_round());
  Value first_due;
  Value first;
  Value last;
  Term is_any_due;
  for (const Generator& agent : llvm::reverse(active.generators)) {
    const Value& name = fields_of(agent)[0];
    const std::optional<Term> is_after = precedes(latest, name);
    const std::optional<Term> is_beyond = precedes(end, name);
    if (!active.is_ordered || !is_after || !is_beyond) {
      evaluation.gap({}, "the turns of unboundedly many agents under 'onebyone'");
      return {};
    }
    const Term is_due = all({agent.guard, *is_after, !*is_beyond});
    first_due = if_else(is_due, name, first_due);
    first = if_else(agent.guard, name, first);
    is_any_due = is_any_due | is_due;
  }
  for (const Generator& agent : active.generators)
    last = if_else(agent.guard, fields_of(agent)[0], last);
  const Value mover = if_else(is_any_due, first_due, first);
  const Value next_end = if_else(is_any_due, end, last);
  const Term is_round_over = equal(mover, next_end) | equal(first, last);
  const Term is_any_active = is_any(active.generators);
  for (Generator& agent : active.generators)
    agent.guard = agent.guard & equal(fields_of(agent)[0], mover);
  Moves moves = move(evaluation, state, active);
  add_guarded(moves.updates,
              {{encoding.latest_mover(), {}, if_else(is_round_over, undef(), mover)},
               {encoding.end_of_round(), {}, if_else(is_round_over, undef(), next_end)}},
              is_any_active);
  return moves;
}

}  // namespace

Moves move_agents(Evaluation& evaluation, State& state) {
  const Bindings active = active_agents(evaluation, state);
  switch (evaluation.encoding.policy) {
    case sema::Policy::Default:
      return move_some(evaluation, state, active);
    case sema::Policy::AllFirst:
      return move_all_first(evaluation, state, active);
    case sema::Policy::OneByOne:
      return move_in_turn(evaluation, state, active);
    case sema::Policy::OneByOneUnfair:
      break;
  }
  return move_any_one(evaluation, state, active);
}

}  // namespace asmc::solver
