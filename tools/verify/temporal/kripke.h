// A state space as temporal logic sees it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "tools/verify/temporal/digraph.h"

namespace asmc::rt::verify {

/// Formulas are about *situations*: a state together with its inputs. A step leads from a situation
/// to a state, where the environment picks the next situation. Keeping the two apart saves an edge
/// for every pair of inputs of one state and the next.
struct Kripke {
  /// Those of a state are numbered from its entry up to the next one.
  std::vector<Vertex> first_situation{0};
  /// From situations to states.
  Digraph steps;
  std::vector<Vertex> initial_states;
  /// For each atom, the situations in which it holds.
  std::vector<VertexSet> atoms;

  Vertex state_count() const { return static_cast<Vertex>(first_situation.size() - 1); }
  Vertex situation_count() const { return steps.size(); }
  /// Whether the assumptions leave the state any situation.
  bool is_admitted(Vertex state) const {
    return first_situation[state] != first_situation[state + 1];
  }
  Vertex state_of(Vertex situation) const {
    const auto after = std::ranges::upper_bound(first_situation, situation);
    return static_cast<Vertex>(after - first_situation.begin() - 1);
  }
};

using Agent = std::uint32_t;
/// Ascending.
using Agents = std::vector<Agent>;

/// A run is unfair to an agent that all its steps from some point on pass over.
struct AgentFairness {
  /// For each edge of the steps, the number of the set of those that could move, and do not.
  std::vector<std::uint32_t> passed_over;
  std::vector<Agents> sets;
};

/// Which infinite runs count, in terms of sets of situations.
struct Fairness {
  struct Compassion {
    VertexSet request;
    VertexSet response;
  };

  std::vector<VertexSet> justice;
  std::vector<Compassion> compassion;
  /// By itself it leaves every finite run a way to go on that it had.
  std::optional<AgentFairness> agents;
};

struct Run {
  std::vector<Vertex> situations;
  /// For an infinite run, the position that follows the last.
  std::optional<std::size_t> loop;
  /// For each situation of the loop: which of its steps is taken, as several may have one target.
  std::vector<std::uint32_t> loop_steps;
};

}  // namespace asmc::rt::verify
