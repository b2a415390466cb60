// The order and the cycles of a call graph.
#pragma once

#include <cstdint>
#include <vector>

namespace asmc::loops {

/// For each vertex, those that it has an edge to.
using Graph = std::vector<std::vector<std::uint32_t>>;

struct GraphOrder {
  /// Every vertex, after those that it reaches, apart from the ones that also reach it.
  std::vector<std::uint32_t> callees_first;
  std::vector<bool> on_cycle;
};

GraphOrder order_graph(const Graph& graph);

}  // namespace asmc::loops
