// The rows of each group of an ordered view, with the foremost on top.
#pragma once

#include <asmc/view_rows.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace asmc::rt::views {

inline constexpr std::size_t kWidestOrder = 4;

/// Numbers that are compared in turn, lowest first. Those beyond a view's width are 0.
using Rank = std::array<double, kWidestOrder>;

struct HeapEntry {
  /// Made from the rank. Where two digests differ, they compare as their ranks do.
  std::uint64_t digest;
  Place place;
};
using Heap = std::vector<HeapEntry>;

/// Whether another row may have the rank of the foremost.
bool may_tie_for_top(const Heap& heap);

/// Knows each row's rank and its position in its heap.
class Ranking {
 public:
  explicit Ranking(std::size_t width) : width_(width) {}

  void make_room(std::size_t places);
  double part_of(Place place, std::size_t part) const { return ranks_[place * width_ + part]; }
  Rank rank_at(Place place) const;

  void insert(Heap& heap, Place place, const Rank& rank);
  /// Whether the rank differs from the row's old one.
  bool change(Heap& heap, Place place, const Rank& rank);
  void erase(Heap& heap, Place place);

  bool meets(Place place, const double* bound, bool is_inclusive) const;
  /// Adds the rows that meet the bound, and looks at hardly any others. The heap must have one.
  void list(const Heap& heap, const Rank& bound, bool is_inclusive,
            std::vector<Place>& places) const;

 private:
  /// Puts the entry where it belongs, given a position that is free.
  void settle(Heap& heap, std::size_t position, HeapEntry entry);

  std::size_t width_;
  std::vector<double> ranks_;
  std::vector<std::uint32_t> positions_;
};

}  // namespace asmc::rt::views
