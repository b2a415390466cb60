#include "tools/verify/reductions/labelling.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace asmc::rt::verify {

std::span<const Point> Labelling::order(std::span<const Twig> forest,
                                        std::span<const std::uint32_t> kins) {
  forest_ = forest;
  kins_ = kins;
  hashes_.resize(forest.size());
  surroundings_.resize(forest.size());
  distinct_.resize(kins.size());
  order_.resize(kins.size());
  std::iota(order_.begin(), order_.end(), 0);
  first_colours_.clear();
  for (const std::uint32_t kin : kins) first_colours_.push_back(mixed(kin));
  leaves_.clear();
  search(first_colours_);
  return leaves_.empty() ? order_ : least_order_;
}

std::uint64_t Labelling::hash_with(const Colours& colours) {
  for (std::size_t index = 0; index < forest_.size(); ++index) {
    const Twig& twig = forest_[index];
    hashes_[index] = twig.point == Twig::kNoPoint ? twig.constant : colours[twig.point];
  }
  std::uint64_t whole = 0;
  for (std::size_t index = forest_.size(); index-- > 0;) {
    const Twig& twig = forest_[index];
    if (twig.point == Twig::kNoPoint) hashes_[index] = mixed(hashes_[index]);
    (twig.parent == 0 ? whole : hashes_[index - twig.parent]) +=
        share_of(hashes_[index], twig.position);
  }
  return whole;
}

std::size_t Labelling::sort(const Colours& colours) {
  std::ranges::sort(order_, {},
                    [&](Point point) { return std::pair(kins_[point], colours[point]); });
  std::size_t cells = 0;
  for (std::size_t index = 0; index < order_.size(); ++index) {
    if (index == 0 || colours[order_[index]] != colours[order_[index - 1]]) ++cells;
  }
  return cells;
}

void Labelling::refine(Colours& colours) {
  for (std::size_t cells = 0; cells < order_.size();) {
    hash_with(colours);
    for (std::size_t index = 0; index < forest_.size(); ++index) {
      const Twig& twig = forest_[index];
      const std::uint64_t outer = twig.parent == 0 ? 0 : surroundings_[index - twig.parent];
      surroundings_[index] = mixed(mixed(outer + twig.position) + hashes_[index]);
      if (twig.point != Twig::kNoPoint) colours[twig.point] += surroundings_[index];
    }
    const std::size_t before = std::exchange(cells, sort(colours));
    if (cells <= before) return;
  }
}

bool Labelling::is_kept_by_rotating(Cell cycle, std::uint64_t hash) {
  for (std::size_t index = 0; index < cycle.size(); ++index) {
    distinct_[cycle[index]] = mixed(cycle[(index + 1) % cycle.size()]);
  }
  const bool is_kept = hash_with(distinct_) == hash;
  for (const Point point : cycle) distinct_[point] = mixed(point);
  return is_kept;
}

// A swap and a rotation of all generate every permutation.
std::optional<Labelling::Cell> Labelling::find_open_cell(const Colours& colours) {
  std::optional<std::uint64_t> hash;
  for (auto first = order_.begin(); first != order_.end();) {
    const auto end = std::find_if(first, order_.end(),
                                  [&](Point point) { return colours[point] != colours[*first]; });
    const Cell cell(std::exchange(first, end), end);
    if (cell.size() == 1) continue;
    if (!hash) {
      for (const Point point : order_) distinct_[point] = mixed(point);
      hash = hash_with(distinct_);
    }
    if (!is_kept_by_rotating(cell, *hash)) return cell;
    if (cell.size() > 2 && !is_kept_by_rotating(cell.first(2), *hash)) return cell;
  }
  return std::nullopt;
}

std::size_t Labelling::search(Colours& colours) {
  refine(colours);
  const std::optional<Cell> cell = find_open_cell(colours);
  if (!cell) return path_.empty() ? 0 : reach_leaf(colours);
  const std::size_t depth = path_.size();
  for (const Point point : std::vector(cell->begin(), cell->end())) {
    Colours next = colours;
    next[point] = mixed(next[point]);
    path_.push_back(point);
    const std::size_t resumes = search(next);
    path_.pop_back();
    if (resumes < depth) return resumes;
  }
  return depth;
}

// Two leaves alike show a symmetry. It maps what is left below the point where their paths part to
// what has been searched already.
std::size_t Labelling::reach_leaf(const Colours& colours) {
  for (std::size_t index = 0; index < order_.size(); ++index) {
    distinct_[order_[index]] = mixed(colours[order_[index]] + index);
  }
  const std::uint64_t hash = hash_with(distinct_);
  const auto alike = std::ranges::find(leaves_, hash, &Leaf::hash);
  if (alike != leaves_.end()) {
    return static_cast<std::size_t>(std::ranges::mismatch(path_, alike->path).in1 - path_.begin());
  }
  if (leaves_.empty() || hash < least_hash_) {
    least_hash_ = hash;
    least_order_ = order_;
  }
  leaves_.push_back({hash, path_});
  return path_.size();
}

}  // namespace asmc::rt::verify
