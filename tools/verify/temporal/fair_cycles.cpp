#include "tools/verify/temporal/fair_cycles.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace asmc::rt::verify {
namespace {

/// Tarjan's strongly connected components, with an explicit stack, within a part of a graph.
class Components {
 public:
  explicit Components(const Digraph& graph) : graph_(graph), low_(graph.size(), kClosed) {}

  template <class Visit>
  void for_each(const std::vector<Vertex>& part, Visit visit) {
    for (const Vertex vertex : part) low_[vertex] = kUnseen;
    for (const Vertex root : part) {
      if (low_[root] == kUnseen) enter(root);
      while (!calls_.empty()) advance(visit);
    }
  }

 private:
  static constexpr std::uint32_t kUnseen = 0;
  /// Finished, or outside the part.
  static constexpr std::uint32_t kClosed = 0xFFFF'FFFF;

  struct Call {
    Vertex vertex;
    /// Its height on the stack of open vertices, from 1.
    std::uint32_t height;
    std::uint32_t next_edge;
  };

  void enter(Vertex vertex) {
    open_.push_back(vertex);
    low_[vertex] = static_cast<std::uint32_t>(open_.size());
    calls_.push_back({vertex, low_[vertex], 0});
  }

  template <class Visit>
  void advance(Visit& visit) {
    Call& call = calls_.back();
    for (const auto edges = graph_[call.vertex]; call.next_edge < edges.size(); ++call.next_edge) {
      const Vertex target = edges[call.next_edge];
      // The same edge is looked at again on return.
      if (low_[target] == kUnseen) return enter(target);
      low_[call.vertex] = std::min(low_[call.vertex], low_[target]);
    }
    if (low_[call.vertex] == call.height) {
      const auto component = std::span<const Vertex>(open_).subspan(call.height - 1);
      for (const Vertex member : component) low_[member] = kClosed;
      visit(component);
      open_.resize(call.height - 1);
    }
    calls_.pop_back();
  }

  const Digraph& graph_;
  std::vector<std::uint32_t> low_;
  std::vector<Vertex> open_;
  std::vector<Call> calls_;
};

}  // namespace

FairCycles::FairCycles(const Digraph& graph, const CycleConditions& conditions)
    : graph_(graph), conditions_(conditions), component_(graph.size(), kNoVertex) {
  std::vector<std::vector<Vertex>> parts(1, std::vector<Vertex>(graph.size()));
  std::iota(parts[0].begin(), parts[0].end(), 0);
  Components components(graph);
  while (!parts.empty()) {
    const std::vector<Vertex> part = std::move(parts.back());
    parts.pop_back();
    components.for_each(part, [&](std::span<const Vertex> component) {
      if (auto rest = judge(component); !rest.empty()) parts.push_back(std::move(rest));
    });
  }
}

std::vector<Vertex> FairCycles::judge(std::span<const Vertex> component) {
  const Vertex first = component.front();
  if (component.size() == 1 && std::ranges::count(graph_[first], first) == 0) return {};
  const auto meets = [&](const VertexTest& test) {
    return std::any_of(component.begin(), component.end(), std::cref(test));
  };
  if (!std::ranges::all_of(conditions_.justice, meets)) return {};
  for (const auto& [request, response] : conditions_.compassion) {
    if (!meets(request) || meets(response)) continue;
    std::vector<Vertex> rest(component.begin(), component.end());
    std::erase_if(rest, request);
    return rest;
  }
  for (const Vertex member : component) component_[member] = first;
  return {};
}

Path FairCycles::cycle_from(Vertex start) const {
  const VertexTest is_inside = [&](Vertex vertex) {
    return component_[vertex] == component_[start];
  };
  Path cycle{start};
  const auto extend_to = [&](const VertexTest& is_goal) {
    const Path leg = shortest_path(graph_, graph_[cycle.back()], is_goal, is_inside);
    cycle.insert(cycle.end(), leg.begin(), leg.end());
  };
  const auto visit = [&](const VertexTest& test) {
    if (std::ranges::none_of(cycle, test)) extend_to(test);
  };
  for (const VertexTest& justice : conditions_.justice) visit(justice);
  // A component without a response has no request either.
  for (const auto& compassion : conditions_.compassion) visit(compassion.response);
  extend_to([&](Vertex vertex) { return vertex == start; });
  cycle.pop_back();
  return cycle;
}

}  // namespace asmc::rt::verify
