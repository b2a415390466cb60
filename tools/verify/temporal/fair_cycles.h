// The parts of a graph in which a path can stay for ever and be fair.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "tools/verify/temporal/digraph.h"
#include "tools/verify/temporal/kripke.h"

namespace asmc::rt::verify {

struct CycleConditions {
  struct Compassion {
    VertexTest request;
    VertexTest response;
  };

  /// Each must be met infinitely often.
  std::vector<VertexTest> justice;
  /// Where requests are infinitely many, so must be responses.
  std::vector<Compassion> compassion;
  /// If set: the agents that a vertex's edge passes over, or null if that edge is no step. No agent
  /// may be passed over by all steps.
  std::function<const Agents*(Vertex, std::uint32_t edge)> passed_over;
};

struct Cycle {
  Path vertices;
  /// For each vertex, which of its edges leads to the next. That of the last leads to the first.
  std::vector<std::uint32_t> edges;
};

class FairCycles {
 public:
  /// Both must outlive this.
  FairCycles(const Digraph& graph, const CycleConditions& conditions);

  bool passes_through(Vertex vertex) const { return component_[vertex] != kNoVertex; }
  /// A short fair cycle that begins with the vertex.
  Cycle cycle_from(Vertex start) const;

 private:
  /// Keeps a strongly connected set if it is fair. Else gives the part that may hold a fair one.
  std::vector<Vertex> judge(std::span<const Vertex> component);
  bool starves_an_agent(std::span<const Vertex> component);

  const Digraph& graph_;
  const CycleConditions& conditions_;
  /// For each vertex of a fair, strongly connected set, one that stands for the set.
  std::vector<Vertex> component_;
  /// The members of the set that is being judged.
  VertexSet is_judged_;
};

}  // namespace asmc::rt::verify
