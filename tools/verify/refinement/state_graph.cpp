// Scouts work on runs of states while the tables are only read. Then one thread adds what they have
// found, in the order in which a single scout would have found it.
#include "tools/verify/refinement/state_graph.h"

#include <algorithm>
#include <exception>
#include <new>
#include <numeric>
#include <utility>

#include "tools/verify/bulk.h"
#include "tools/verify/refinement/locations.h"

namespace asmc::rt::verify::refinement {
namespace {

constexpr std::size_t kStatesPerTask = 128;

std::size_t tasks_for(std::size_t states) { return (states + kStatesPerTask - 1) / kStatesPerTask; }

}  // namespace

bool is_fairness_condition(const PropertyInfo& property) {
  return property.kind == PropertyKind::Justice || property.kind == PropertyKind::Compassion;
}

StateGraph::StateGraph(Subject subject, FairnessGoals fairness, Vocabulary& vocabulary,
                       Budget& budget, Crew& crew, std::size_t threads)
    : brief_{.subject = std::move(subject), .vocabulary = vocabulary, .budget = budget},
      fairness_(fairness),
      crew_(crew),
      scouts_(threads) {
  brief_.takes_attendance = fairness.agents && model().scheduling.agents != kNone;
  brief_.has_ticking_clock = has_ticking_clock(brief_.subject);
}

Scout& StateGraph::scout(std::size_t thread) {
  if (!scouts_[thread]) scouts_[thread] = std::make_unique<Scout>(brief_);
  return *scouts_[thread];
}

Engine& StateGraph::find_initial_states() try {
  StateTable made;
  std::vector<Answers> starts;
  Trail trail;
  do {
    brief_.budget.beat();
    Rig rig(brief_.subject);
    rig.enumerator.situations() = std::move(trail);
    if (rig.initialize() == Outcome::Failed) {
      throw FailedRun{this, {.start = rig.enumerator.answers()}, rig.engine.failure()};
    }
    trail = std::move(rig.enumerator.situations());
    made.insert(scout().stepper().pack_initial(rig.engine));
    starts.resize(made.size(), rig.enumerator.answers());
    brief_.budget.admit_states(made.size());
  } while (trail.advance());
  for (StateId state = 0; state < made.size(); ++state) {
    if (model().dialect == Dialect::CoreAsm) {
      take_first_steps(made[state], starts[state]);
    } else {
      add_initial_state(made[state], {.start = starts[state]});
    }
  }
  scout().stepper().enter(states_[0]);
  return scout().stepper().engine();
} catch (const Refusal& refusal) {
  throw RefusedMachine{&model(), refusal};
}

void StateGraph::take_first_steps(Bits prelude, const Answers& start) {
  Stepper& stepper = scout().stepper();
  for (stepper.enter(prelude); stepper.next_situation() != Stepper::Result::Exhausted;) {
    for (Stepper::Result result{}; (result = stepper.next_step()) != Stepper::Result::Exhausted;) {
      Itinerary itinerary{.start = start, .steps = {stepper.answers()}};
      if (result == Stepper::Result::Failed) throw FailedRun{this, itinerary, stepper.failure()};
      add_initial_state(stepper.successor(), std::move(itinerary));
      brief_.budget.spend_transitions(1);
      brief_.budget.beat();
    }
  }
}

void StateGraph::add_initial_state(Bits bits, Itinerary itinerary) {
  const StateId state = states_.insert(bits);
  if (state < starts_.size()) return;
  parents_.push_back(state);
  starts_.push_back(std::move(itinerary));
  brief_.budget.admit_states(states_.size());
}

void StateGraph::set_focus(Focus focus) try {
  brief_.focus = std::move(focus);
  specify();
  look_at_new_states();
  initial_nodes_.resize(nodes_.size());
  std::iota(initial_nodes_.begin(), initial_nodes_.end(), 0);
} catch (const Refusal& refusal) {
  throw RefusedMachine{&model(), refusal};
}

// A specification has the fairness conditions only if it has claims, so they are passed as those.
void StateGraph::specify() {
  Engine& engine = scout().stepper().engine();
  std::vector<const PropertyInfo*> conditions;
  for (const PropertyInfo& property : model().properties) {
    if (fairness_.conditions && is_fairness_condition(property)) conditions.push_back(&property);
  }
  Specification specification = verify::specify(engine, conditions);
  engine.abandon();
  specification.claims.clear();
  const auto is_temporal = [&](Formula formula) {
    const Formulas::Node node = specification.formulas[formula];
    return !node.is_state_formula || node.has_quantifier;
  };
  ignored_conditions_ = std::erase_if(specification.justice, is_temporal) +
                        std::erase_if(specification.compassion, [&](const auto& condition) {
                          return is_temporal(condition.first) || is_temporal(condition.second);
                        });
  std::vector<Specification::Term>& atoms = specification.atoms;
  const std::size_t own_atoms = atoms.size();
  std::ranges::move(open_initial_values(brief_.focus, engine), std::back_inserter(atoms));
  brief_.has_open_values = atoms.size() > own_atoms;
  std::ranges::move(compared_inputs(brief_.focus, engine), std::back_inserter(atoms));
  brief_.specification = std::move(specification);
}

void StateGraph::share_out(std::size_t tasks,
                           const std::function<void(Scout&, std::size_t)>& work) try {
  if (tasks == 1) return work(scout(), 0);
  std::vector<std::exception_ptr> exceptions(tasks);
  crew_.run(tasks, [&](std::size_t thread, std::size_t task) {
    try {
      work(scout(thread), task);
    } catch (...) {
      exceptions[task] = std::current_exception();
    }
  });
  for (const std::exception_ptr& exception : exceptions) {
    if (exception) std::rethrow_exception(exception);
  }
} catch (const Finding& finding) {
  throw FailedRun{this, route_to(finding.spot), finding.failure};
} catch (const Refusal& refusal) {
  throw RefusedMachine{&model(), refusal};
}

void StateGraph::look_at_new_states() {
  struct Looks {
    std::vector<ObservationId> observations;
    /// For each state, where its observations end.
    std::vector<std::size_t> ends;
  };
  const std::size_t first = first_node_.size() - 1;
  if (first == states_.size()) return;
  std::vector<Looks> all(tasks_for(states_.size() - first));
  share_out(all.size(), [&](Scout& scout, std::size_t task) {
    const std::size_t start = first + task * kStatesPerTask;
    const std::size_t end = std::min(start + kStatesPerTask, states_.size());
    for (auto state = static_cast<StateId>(start); state < end; ++state) {
      scout.look(state, states_[state], all[task].observations);
      all[task].ends.push_back(all[task].observations.size());
    }
  });
  for (const Looks& looks : all) {
    std::size_t next = 0;
    for (const std::size_t end : looks.ends) {
      const auto state = static_cast<StateId>(first_node_.size() - 1);
      for (; next < end; ++next) {
        if (nodes_.size() > first_node_.back()) {
          further_nodes_.emplace(std::pair(state, looks.observations[next]), nodes_.size());
        }
        nodes_.push_back({state, looks.observations[next]});
      }
      first_node_.push_back(static_cast<NodeId>(nodes_.size()));
    }
  }
  is_expanded_.resize(states_.size());
  brief_.budget.admit_states(nodes_.size());
}

void StateGraph::expand(std::span<const NodeId> nodes) {
  std::vector<StateId> states;
  for (const NodeId node : nodes) {
    const StateId state = nodes_[node].state;
    if (!is_expanded_[state]) states.push_back(state);
    is_expanded_[state] = true;
  }
  if (states.empty()) return;
  std::vector<Expansion> expansions(tasks_for(states.size()));
  share_out(expansions.size(), [&](Scout& scout, std::size_t task) {
    const auto rest = std::span(states).subspan(task * kStatesPerTask);
    for (const StateId state : rest.first(std::min(kStatesPerTask, rest.size()))) {
      std::optional<ObservationId> only;
      if (first_node_[state] + 1 == first_node_[state + 1]) only = observation(first_node_[state]);
      scout.expand(state, states_[state], only, expansions[task]);
    }
  });
  std::vector<std::vector<StateId>> numbers(expansions.size());
  for (std::size_t task = 0; task < expansions.size(); ++task) {
    const Expansion& expansion = expansions[task];
    for (StateId successor = 0; successor < expansion.successors.size(); ++successor) {
      numbers[task].push_back(states_.insert(expansion.successors[successor]));
      parents_.resize(states_.size(), expansion.parents[successor]);
    }
  }
  look_at_new_states();
  for (std::size_t task = 0; task < expansions.size(); ++task)
    merge(expansions[task], numbers[task]);
}

void StateGraph::merge(const Expansion& expansion, const std::vector<StateId>& numbers) {
  std::vector<std::pair<NodeId, SituationId>> owners;
  for (Vertex index = 0; index < expansion.situations.size(); ++index) {
    const auto& [state, circumstances] = expansion.situations[index];
    NodeId node = first_node_[state];
    if (observation(node) != circumstances.observation) {
      node = further_nodes_.at({state, circumstances.observation});
    }
    if (circumstances_.size() == StateTable::kCapacity) throw std::bad_alloc();
    owners.emplace_back(node, circumstances_.size());
    circumstances_.push_back(circumstances);
    std::size_t edge = expansion.steps.first_edge(index);
    for (const StateId successor : expansion.steps[index]) {
      const StateId target = numbers[successor];
      for (NodeId each = first_node_[target]; each < first_node_[target + 1]; ++each) {
        kripke_.steps.add_edge(each);
        if (brief_.takes_attendance) attendances_.push_back(expansion.attendances[edge]);
      }
      ++edge;
    }
    kripke_.steps.end_vertex();
  }
  std::ranges::sort(owners);
  for (const auto& [node, situation] : owners) {
    if (nodes_[node].situations++ == 0) {
      nodes_[node].first_situation = static_cast<std::uint32_t>(situation_lists_.size());
    }
    situation_lists_.push_back(situation);
  }
}

bool StateGraph::is_dead_end(NodeId node) const {
  return std::ranges::all_of(situations(node),
                             [&](SituationId situation) { return targets(situation).empty(); });
}

AgentFairness StateGraph::agent_fairness() {
  // No edge leads to an excluded state, so the roster may take every node as admitted.
  kripke_.first_situation.resize(nodes_.size() + 1);
  std::iota(kripke_.first_situation.begin(), kripke_.first_situation.end(), 0);
  return brief_.roster.fairness(kripke_, attendances_);
}

std::string StateGraph::explain_bulk() {
  return nodes_.empty() ? "" : verify::explain_bulk(scout().stepper());
}

Itinerary StateGraph::route_to(const Spot& spot) {
  std::vector<StateId> way{spot.state};
  while (parents_[way.back()] != way.back()) way.push_back(parents_[way.back()]);
  Itinerary itinerary = starts_[way.back()];
  for (std::size_t index = way.size() - 1; index > 0; --index) {
    itinerary.steps.push_back(
        scout().find_step(way[index], states_[way[index]], states_[way[index - 1]], {}, {}));
  }
  itinerary.idles = spot.ending == Ending::InIdling;
  if (spot.ending == Ending::InStep) {
    itinerary.steps.push_back(spot.answers);
  } else {
    itinerary.last_situation = spot.answers;
  }
  return itinerary;
}

Itinerary StateGraph::route(NodeId start, std::span<const Hop> hops,
                            std::optional<std::size_t> loop) {
  Node node = nodes_[start];
  Itinerary itinerary = starts_[node.state];
  if (loop) itinerary.loop = itinerary.steps.size() + *loop;
  for (const Hop hop : hops) {
    const Node next = nodes_[targets(hop.situation)[hop.edge]];
    std::optional<AttendanceId> attendance;
    if (brief_.takes_attendance) attendance = attendances_[edge_number(hop)];
    itinerary.steps.push_back(scout().find_step(node.state, states_[node.state],
                                                states_[next.state], circumstances_[hop.situation],
                                                attendance));
    node = next;
  }
  if (brief_.has_open_values && !loop) {
    itinerary.last_situation =
        scout().find_situation(node.state, states_[node.state], node.observation);
  }
  return itinerary;
}

}  // namespace asmc::rt::verify::refinement
