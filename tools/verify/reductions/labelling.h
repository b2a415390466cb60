// Puts the points of a forest in an order that depends on nothing but the forest's shape.
//
// Points are coloured by their surroundings until that tells no more apart. Among points that are
// then still alike and yet not interchangeable, each is tried as the first, and the least result
// wins. All goes by 64-bit hashes. A collision could leave two forests of one shape in two orders,
// which costs a search a state, but no verdict.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace asmc::rt::verify {

using Point = std::uint32_t;

inline std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ (bits >> 31U) ^ 0x2545'F491'4F6C'DD1DU) * 0x9E37'79B9'7F4A'7C15U;
  bits = (bits ^ (bits >> 29U)) * 0xD6E8'FEB8'6659'FD93U;
  return bits ^ (bits >> 32U);
}

/// A node of a tree. It comes after its parent.
struct Twig {
  static constexpr Point kNoPoint = ~Point{0};

  /// What it is, with all its children that hold no point.
  std::uint64_t constant = 0;
  /// Alike for children whose order means nothing.
  std::uint32_t position = 0;
  /// How far back its parent is; 0 for a root.
  std::uint32_t parent = 0;
  Point point = kNoPoint;
};

/// What a child adds to its parent.
inline std::uint64_t share_of(std::uint64_t hash, std::uint32_t position) {
  return mixed(hash + position);
}

class Labelling {
 public:
  /// The points are numbered from 0, and only those of one kin can be alike. The result is sorted
  /// by kin, and valid until the next call.
  std::span<const Point> order(std::span<const Twig> forest, std::span<const std::uint32_t> kins);

 private:
  using Colours = std::vector<std::uint64_t>;
  using Cell = std::span<const Point>;

  struct Leaf {
    std::uint64_t hash;
    std::vector<Point> path;
  };

  /// Gives the depth at which the search goes on.
  std::size_t search(Colours& colours);
  std::size_t reach_leaf(const Colours& colours);
  /// Leaves `order_` sorted by kin and colour.
  void refine(Colours& colours);
  std::size_t sort(const Colours& colours);
  /// The first whose points cannot be permuted freely.
  std::optional<Cell> find_open_cell(const Colours& colours);
  bool is_kept_by_rotating(Cell cycle, std::uint64_t hash);
  std::uint64_t hash_with(const Colours& colours);

  std::span<const Twig> forest_;
  std::span<const std::uint32_t> kins_;
  std::vector<Point> order_;
  /// By twig.
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint64_t> surroundings_;
  Colours first_colours_;
  Colours distinct_;

  /// The points that have been tried as the first of their cells.
  std::vector<Point> path_;
  std::vector<Leaf> leaves_;
  std::uint64_t least_hash_ = 0;
  std::vector<Point> least_order_;
};

}  // namespace asmc::rt::verify
