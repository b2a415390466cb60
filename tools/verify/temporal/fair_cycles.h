// The parts of a graph in which a path can stay for ever and be fair.
#pragma once

#include <cstdint>
#include <vector>

#include "tools/verify/temporal/digraph.h"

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
};

class FairCycles {
 public:
  /// Both must outlive this.
  FairCycles(const Digraph& graph, const CycleConditions& conditions);

  bool passes_through(Vertex vertex) const { return component_[vertex] != kNoVertex; }
  /// A short fair cycle that begins with the vertex. Its last vertex has an edge to the first.
  Path cycle_from(Vertex start) const;

 private:
  /// Keeps a strongly connected set if it is fair. Else gives the part that may hold a fair one.
  std::vector<Vertex> judge(std::span<const Vertex> component);

  const Digraph& graph_;
  const CycleConditions& conditions_;
  /// For each vertex of a fair, strongly connected set, one that stands for the set.
  std::vector<Vertex> component_;
};

}  // namespace asmc::rt::verify
