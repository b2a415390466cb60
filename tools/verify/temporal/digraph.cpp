#include "tools/verify/temporal/digraph.h"

#include <algorithm>
#include <numeric>

namespace asmc::rt::verify {

Digraph Digraph::reversed(Vertex target_count) const {
  Digraph result;
  result.starts_.assign(std::size_t{target_count} + 1, 0);
  for (const Vertex target : targets_) ++result.starts_[target];
  std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
  result.targets_.resize(targets_.size());
  for (Vertex source = size(); source-- > 0;) {
    for (const Vertex target : (*this)[source]) result.targets_[--result.starts_[target]] = source;
  }
  return result;
}

void close_under_edges(const Digraph& graph, VertexSet& set) {
  std::vector<Vertex> pending;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (set[vertex]) pending.push_back(vertex);
  }
  while (!pending.empty()) {
    const Vertex vertex = pending.back();
    pending.pop_back();
    for (const Vertex target : graph[vertex]) {
      if (!set[target]) pending.push_back(target);
      set[target] = true;
    }
  }
}

Path shortest_path(const Digraph& graph, std::span<const Vertex> sources, const VertexTest& is_goal,
                   const VertexTest& is_allowed) {
  // A source is its own parent.
  std::vector<Vertex> parents(graph.size(), kNoVertex);
  std::vector<Vertex> queue;
  const auto reach = [&](Vertex vertex, Vertex parent) {
    if (parents[vertex] != kNoVertex || !is_allowed(vertex)) return;
    parents[vertex] = parent;
    queue.push_back(vertex);
  };
  for (const Vertex source : sources) reach(source, source);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex vertex = queue[next];
    if (is_goal(vertex)) {
      Path path{vertex};
      while (parents[path.back()] != path.back()) path.push_back(parents[path.back()]);
      std::reverse(path.begin(), path.end());
      return path;
    }
    for (const Vertex target : graph[vertex]) reach(target, vertex);
  }
  return {};
}

}  // namespace asmc::rt::verify
