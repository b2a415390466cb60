// A directed graph in two arrays, and searches in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace asmc::rt::verify {

using Vertex = std::uint32_t;
inline constexpr Vertex kNoVertex = 0xFFFF'FFFF;

using VertexSet = std::vector<bool>;
using VertexTest = std::function<bool(Vertex)>;
using Path = std::vector<Vertex>;

/// Built vertex by vertex. An edge may lead to a vertex that comes later, or to one of another
/// kind.
class Digraph {
 public:
  void add_edge(Vertex target) { targets_.push_back(target); }
  /// The edges added since the last call are those of the next vertex.
  void end_vertex() { starts_.push_back(targets_.size()); }

  Vertex size() const { return static_cast<Vertex>(starts_.size() - 1); }
  std::span<const Vertex> operator[](Vertex vertex) const {
    return std::span(targets_).subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
  }
  /// The edges are numbered through, in the order in which they were added.
  std::size_t first_edge(Vertex vertex) const { return starts_[vertex]; }

  /// All targets must be below `target_count`, which is the size of the result.
  Digraph reversed(Vertex target_count) const;

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Vertex> targets_;
};

/// Adds all that can be reached from the set.
void close_under_edges(const Digraph& graph, VertexSet& set);

/// A shortest path from one of the sources to a goal, both included, all of whose vertices are
/// allowed. Empty if there is none.
Path shortest_path(const Digraph& graph, std::span<const Vertex> sources, const VertexTest& is_goal,
                   const VertexTest& is_allowed);

}  // namespace asmc::rt::verify
