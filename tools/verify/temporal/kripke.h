// A state space as temporal logic sees it.
#pragma once

#include <algorithm>
#include <cstddef>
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
  Vertex state_of(Vertex situation) const {
    const auto after = std::ranges::upper_bound(first_situation, situation);
    return static_cast<Vertex>(after - first_situation.begin() - 1);
  }
};

/// Which infinite runs count, in terms of sets of situations.
struct Fairness {
  struct Compassion {
    VertexSet request;
    VertexSet response;
  };

  std::vector<VertexSet> justice;
  std::vector<Compassion> compassion;
};

struct Run {
  std::vector<Vertex> situations;
  /// For an infinite run, the position that follows the last.
  std::optional<std::size_t> loop;
};

}  // namespace asmc::rt::verify
