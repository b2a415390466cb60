#include "tools/verify/temporal/product.h"

#include <algorithm>

namespace asmc::rt::verify {

Product::Product(const Ground& ground, Tableau& tableau, std::span<const Tableau::Letter> letters,
                 std::span<const Vertex> roots)
    : ground_(ground), tableau_(tableau) {
  constexpr Vertex kVerticesPerBeat = 1U << 16U;
  for (const Vertex state : roots) roots_.push_back(intern({false, state, Tableau::kStart}));
  for (Vertex vertex = 0; vertex < pairs_.size(); ++vertex) {
    if (vertex % kVerticesPerBeat == 0) ground_.heartbeat();
    if (!is_fulfilled(vertex)) add_edges(pair_of(vertex), letters);
    graph_.end_vertex();
  }
}

Vertex Product::intern(Pair pair) {
  const std::uint64_t key = (std::uint64_t{pair.automaton} << 33U) |
                            (std::uint64_t{pair.is_situation} << 32U) | pair.place;
  return pairs_.insert({&key, 1});
}

Product::Pair Product::pair_of(Vertex vertex) const {
  const std::uint64_t key = pairs_[vertex][0];
  return {((key >> 32U) & 1U) != 0, static_cast<Vertex>(key), static_cast<Vertex>(key >> 33U)};
}

void Product::add_edges(Pair from, std::span<const Tableau::Letter> letters) {
  const Kripke& kripke = ground_.kripke;
  if (from.is_situation) {
    for (const Vertex state : kripke.steps[from.place]) {
      graph_.add_edge(intern({false, state, from.automaton}));
    }
    return;
  }
  const Vertex end = kripke.first_situation[from.place + 1];
  for (Vertex situation = kripke.first_situation[from.place]; situation < end; ++situation) {
    if (!ground_.fair[situation]) continue;
    for (const Tableau::State next : tableau_.successors(from.automaton, letters[situation])) {
      graph_.add_edge(intern({true, situation, next}));
    }
  }
}

bool Product::is_fulfilled(Vertex vertex) const {
  return tableau_.is_fulfilled(pair_of(vertex).automaton);
}

VertexTest Product::is_in(const VertexSet& situations) const {
  return [this, &situations](Vertex vertex) {
    const Pair pair = pair_of(vertex);
    return pair.is_situation && situations[pair.place];
  };
}

CycleConditions Product::cycle_conditions() const {
  CycleConditions conditions;
  for (const Formula until : tableau_.eventualities()) {
    conditions.justice.emplace_back([this, until](Vertex vertex) {
      return !tableau_.postpones(pair_of(vertex).automaton, until);
    });
  }
  for (const VertexSet& justice : ground_.fairness.justice) {
    conditions.justice.push_back(is_in(justice));
  }
  for (const auto& [request, response] : ground_.fairness.compassion) {
    conditions.compassion.push_back({is_in(request), is_in(response)});
  }
  if (const std::optional<AgentFairness>& agents = ground_.fairness.agents) {
    // A situation's edges are those of its steps, in their order.
    conditions.passed_over = [this, &agents](Vertex vertex, std::uint32_t edge) -> const Agents* {
      const Pair pair = pair_of(vertex);
      if (!pair.is_situation) return nullptr;
      return &agents->sets[agents->passed_over[ground_.kripke.steps.first_edge(pair.place) + edge]];
    };
  }
  return conditions;
}

VertexSet Product::satisfying() const {
  const CycleConditions conditions = cycle_conditions();
  const FairCycles cycles(graph_, conditions);
  VertexSet accepted(graph_.size());
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    accepted[vertex] = cycles.passes_through(vertex) || is_fulfilled(vertex);
  }
  close_under_edges(graph_.reversed(graph_.size()), accepted);
  VertexSet situations(ground_.kripke.situation_count());
  for (const Vertex root : roots_) {
    for (const Vertex first : graph_[root]) {
      if (accepted[first]) situations[pair_of(first).place] = true;
    }
  }
  return situations;
}

std::optional<Run> Product::witness() const {
  const auto path_to = [&](const VertexTest& is_goal) {
    return shortest_path(graph_, roots_, is_goal, [](Vertex) { return true; });
  };
  Run run;
  append(run, path_to([&](Vertex vertex) { return is_fulfilled(vertex); }));
  if (!run.situations.empty()) return run;

  const CycleConditions conditions = cycle_conditions();
  const FairCycles cycles(graph_, conditions);
  const Path stem = path_to([&](Vertex vertex) { return cycles.passes_through(vertex); });
  if (stem.empty()) return std::nullopt;
  append(run, std::span(stem).first(stem.size() - 1));
  std::size_t loop = run.situations.size();
  const Cycle cycle = cycles.cycle_from(stem.back());
  append(run, cycle.vertices);
  for (std::size_t index = 0; index < cycle.edges.size(); ++index) {
    if (pair_of(cycle.vertices[index]).is_situation) run.loop_steps.push_back(cycle.edges[index]);
  }
  // The automaton may have needed a round of the loop to settle; the run itself does not.
  for (; loop > 0 && run.situations[loop - 1] == run.situations.back(); --loop) {
    run.situations.pop_back();
    std::rotate(run.loop_steps.begin(), run.loop_steps.end() - 1, run.loop_steps.end());
  }
  run.loop = loop;
  return run;
}

void Product::append(Run& run, std::span<const Vertex> path) const {
  for (const Vertex vertex : path) {
    if (const Pair pair = pair_of(vertex); pair.is_situation) run.situations.push_back(pair.place);
  }
}

}  // namespace asmc::rt::verify
