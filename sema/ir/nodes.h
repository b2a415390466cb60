// Lists of tree nodes, for both IRs.
#pragma once

#include <type_traits>
#include <utility>
#include <vector>

namespace asmc {

/// Moves nodes into a vector; a braced list would copy whole subtrees.
template <class Node, class... Others>
std::vector<std::remove_cvref_t<Node>> nodes(Node&& first, Others&&... others) {
  std::vector<std::remove_cvref_t<Node>> all;
  all.reserve(1 + sizeof...(others));
  all.push_back(std::forward<Node>(first));
  (all.push_back(std::forward<Others>(others)), ...);
  return all;
}

}  // namespace asmc
