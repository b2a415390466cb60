#include "lowering/analysis/graph.h"

#include <algorithm>
#include <limits>

namespace asmc::loops {
namespace {

// Tarjan's algorithm for strongly connected components.
class ComponentFinder {
 public:
  explicit ComponentFinder(const Graph& graph)
      : graph_(graph), depth_(graph.size(), kUnseen), order_{{}, std::vector<bool>(graph.size())} {}

  GraphOrder find() {
    for (std::uint32_t vertex = 0; vertex < graph_.size(); ++vertex) visit(vertex);
    return order_;
  }

 private:
  static constexpr std::size_t kUnseen = 0;
  static constexpr std::size_t kDone = std::numeric_limits<std::size_t>::max();

  // The least depth on the stack that the vertex reaches.
  std::size_t visit(std::uint32_t vertex) {
    if (depth_[vertex] != kUnseen) return depth_[vertex];
    stack_.push_back(vertex);
    const std::size_t depth = depth_[vertex] = stack_.size();
    std::size_t reached = kDone;
    for (const std::uint32_t next : graph_[vertex]) reached = std::min(reached, visit(next));
    order_.on_cycle[vertex] = reached <= depth;
    if (reached < depth) return reached;
    for (; stack_.size() >= depth; stack_.pop_back()) {
      depth_[stack_.back()] = kDone;
      order_.callees_first.push_back(stack_.back());
    }
    return kDone;
  }

  const Graph& graph_;
  std::vector<std::size_t> depth_;
  std::vector<std::uint32_t> stack_;
  GraphOrder order_;
};

}  // namespace

GraphOrder order_graph(const Graph& graph) { return ComponentFinder(graph).find(); }

}  // namespace asmc::loops
