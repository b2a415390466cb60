#include "tools/verify/temporal/fair_cycles.h"

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>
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

/// The agents that all the steps so far have passed over.
class Starved {
 public:
  /// Before the first step, it is all that there might be.
  std::size_t count() const {
    return agents_ ? agents_->size() : std::numeric_limits<std::size_t>::max();
  }

  /// Null is no step.
  Starved after(const Agents* passed_over) const {
    if (passed_over == nullptr) return *this;
    Starved rest;
    std::ranges::set_intersection(agents_ ? *agents_ : *passed_over, *passed_over,
                                  std::back_inserter(rest.agents_.emplace()));
    return rest;
  }

 private:
  std::optional<Agents> agents_;
};

/// Grows a closed walk within one fair, strongly connected set.
class Tour {
 public:
  Tour(const Digraph& graph, const CycleConditions& conditions, VertexTest is_inside, Vertex start)
      : graph_(graph),
        conditions_(conditions),
        is_inside_(std::move(is_inside)),
        cycle_{{start}, {}} {}

  void visit(const VertexTest& test) {
    if (std::ranges::none_of(cycle_.vertices, test)) go_to(test);
  }

  void serve_all_agents() {
    const auto serves = [&](Vertex vertex) {
      return after(vertex, best_edge(vertex, is_inside_)).count() < starved_.count();
    };
    while (conditions_.passed_over && starved_.count() > 0) {
      serves(here()) ? take(best_edge(here(), is_inside_)) : go_to(serves);
    }
  }

  Cycle close() && {
    const Vertex start = cycle_.vertices.front();
    if (cycle_.edges.empty() || here() != start) go_to([&](Vertex each) { return each == start; });
    cycle_.vertices.pop_back();
    return std::move(cycle_);
  }

 private:
  Vertex here() const { return cycle_.vertices.back(); }

  Starved after(Vertex vertex, std::uint32_t edge) const {
    return starved_.after(conditions_.passed_over ? conditions_.passed_over(vertex, edge)
                                                  : nullptr);
  }

  /// Of those to such a target, the first that leaves the fewest agents starved.
  std::uint32_t best_edge(Vertex vertex, const VertexTest& is_target) const {
    std::optional<std::pair<std::size_t, std::uint32_t>> best;
    for (std::uint32_t edge = 0; edge < graph_[vertex].size(); ++edge) {
      if (!is_target(graph_[vertex][edge])) continue;
      const std::pair candidate(after(vertex, edge).count(), edge);
      best = std::min(best.value_or(candidate), candidate);
    }
    return best.value().second;
  }

  void take(std::uint32_t edge) {
    starved_ = after(here(), edge);
    cycle_.edges.push_back(edge);
    cycle_.vertices.push_back(graph_[here()][edge]);
  }

  void go_to(const VertexTest& is_goal) {
    for (const Vertex next : shortest_path(graph_, graph_[here()], is_goal, is_inside_)) {
      take(best_edge(here(), [&](Vertex each) { return each == next; }));
    }
  }

  const Digraph& graph_;
  const CycleConditions& conditions_;
  VertexTest is_inside_;
  Cycle cycle_;
  Starved starved_;
};

}  // namespace

FairCycles::FairCycles(const Digraph& graph, const CycleConditions& conditions)
    : graph_(graph),
      conditions_(conditions),
      component_(graph.size(), kNoVertex),
      is_judged_(graph.size()) {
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
  if (!std::ranges::all_of(conditions_.justice, meets) || starves_an_agent(component)) return {};
  for (const auto& [request, response] : conditions_.compassion) {
    if (!meets(request) || meets(response)) continue;
    std::vector<Vertex> rest(component.begin(), component.end());
    std::erase_if(rest, request);
    return rest;
  }
  for (const Vertex member : component) component_[member] = first;
  return {};
}

bool FairCycles::starves_an_agent(std::span<const Vertex> component) {
  if (!conditions_.passed_over) return false;
  for (const Vertex member : component) is_judged_[member] = true;
  Starved starved;
  for (const Vertex member : component) {
    const std::span<const Vertex> targets = graph_[member];
    for (std::uint32_t edge = 0; edge < targets.size() && starved.count() > 0; ++edge) {
      if (is_judged_[targets[edge]]) starved = starved.after(conditions_.passed_over(member, edge));
    }
  }
  for (const Vertex member : component) is_judged_[member] = false;
  return starved.count() > 0;
}

Cycle FairCycles::cycle_from(Vertex start) const {
  const auto is_inside = [&](Vertex vertex) { return component_[vertex] == component_[start]; };
  Tour tour(graph_, conditions_, is_inside, start);
  for (const VertexTest& justice : conditions_.justice) tour.visit(justice);
  // A component without a response has no request either.
  for (const auto& compassion : conditions_.compassion) tour.visit(compassion.response);
  tour.serve_all_agents();
  return std::move(tour).close();
}

}  // namespace asmc::rt::verify
