#include "runtime/views/heap.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace asmc::rt::views {
namespace {

/// Four children are compared side by side, and make the heap half as deep as two would.
constexpr std::size_t kChildren = 4;

std::size_t first_child_of(std::size_t position) { return kChildren * position + 1; }
std::size_t parent_of(std::size_t position) { return (position - 1) / kChildren; }

// The first number's bits, in their order. Its last ones are 0 if it is a whole number of moderate
// size, and then give way to the second number.
std::uint64_t digest_of(const Rank& rank) {
  constexpr std::uint64_t kSign = std::uint64_t{1} << 63U;
  constexpr std::uint64_t kTail = (1U << 20U) - 1;
  constexpr double kMiddle = 1U << 19U;
  const auto bits = std::bit_cast<std::uint64_t>(rank[0]);
  const std::uint64_t lead = (bits & kSign) != 0 ? kSign - (bits ^ kSign) : kSign + bits;
  if ((lead & kTail) != 0) return lead | kTail;
  const double second = std::clamp(rank[1], -kMiddle, kMiddle - 2) + kMiddle;
  return lead | static_cast<std::uint64_t>(static_cast<std::int64_t>(second));
}

}  // namespace

bool may_tie_for_top(const Heap& heap) {
  if (heap.size() <= kChildren) return heap.size() > 1;
  bool may_tie = false;
#pragma GCC unroll 4
  for (std::size_t child = 1; child <= kChildren; ++child) {
    may_tie |= heap[child].digest == heap[0].digest;
  }
  return may_tie;
}

Rank Ranking::rank_at(Place place) const {
  Rank rank{};
  std::copy_n(&ranks_[place * width_], width_, rank.begin());
  return rank;
}

void Ranking::make_room(std::size_t places) {
  if (width_ == 0) return;
  ranks_.resize(places * width_);
  positions_.resize(places);
}

void Ranking::insert(Heap& heap, Place place, const Rank& rank) {
  std::copy_n(rank.begin(), width_, &ranks_[place * width_]);
  heap.emplace_back();
  settle(heap, heap.size() - 1, {digest_of(rank), place});
}

bool Ranking::change(Heap& heap, Place place, const Rank& rank) {
  bool differs = false;
  for (std::size_t part = 0; part != width_; ++part) {
    differs |= std::exchange(ranks_[place * width_ + part], rank[part]) != rank[part];
  }
  if (differs) settle(heap, positions_[place], {digest_of(rank), place});
  return differs;
}

void Ranking::erase(Heap& heap, Place place) {
  const HeapEntry last = heap.back();
  heap.pop_back();
  if (last.place != place) settle(heap, positions_[place], last);
}

bool Ranking::meets(Place place, const double* bound, bool is_inclusive) const {
  for (std::size_t part = 0; part != width_; ++part) {
    if (part_of(place, part) != bound[part]) return part_of(place, part) < bound[part];
  }
  return is_inclusive;
}

void Ranking::list(const Heap& heap, const Rank& bound, bool is_inclusive,
                   std::vector<Place>& places) const {
  const std::uint64_t limit = digest_of(bound);
  const auto consider = [&](const HeapEntry& entry) {
    if (entry.digest <= limit && meets(entry.place, bound.data(), is_inclusive)) {
      places.push_back(entry.place);
    }
  };
  std::size_t seen = places.size();
  for (consider(heap[0]); seen != places.size(); ++seen) {
    const std::size_t first = first_child_of(positions_[places[seen]]);
    const std::size_t end = std::min(first + kChildren, heap.size());
    for (std::size_t child = first; child < end; ++child) consider(heap[child]);
  }
}

// Most entries belong near the bottom. So the gap sinks all the way first, which takes no branch
// that is hard to predict, and the entry rises from there.
void Ranking::settle(Heap& heap, std::size_t position, HeapEntry entry) {
  HeapEntry* const entries = heap.data();
  const std::size_t size = heap.size();
  const auto precedes = [&](const HeapEntry& one, const HeapEntry& other) {
    if (one.digest == other.digest) [[unlikely]] {
      return meets(one.place, &ranks_[other.place * width_], false);
    }
    return one.digest < other.digest;
  };
  const auto better = [&](std::size_t one, std::size_t other) {
    return one +
           ((other - one) & -static_cast<std::size_t>(precedes(entries[other], entries[one])));
  };
  const auto move_gap_to = [&](std::size_t from) {
    entries[position] = entries[from];
    positions_[entries[from].place] = static_cast<std::uint32_t>(position);
    position = from;
  };
  std::size_t first = first_child_of(position);
  for (; first + kChildren <= size; first = first_child_of(position)) {
    move_gap_to(better(better(first, first + 1), better(first + 2, first + 3)));
  }
  if (first < size) {
    std::size_t best = first;
    while (++first != size) best = better(best, first);
    move_gap_to(best);
  }
  while (position != 0 && precedes(entry, entries[parent_of(position)])) {
    move_gap_to(parent_of(position));
  }
  entries[position] = entry;
  positions_[entry.place] = static_cast<std::uint32_t>(position);
}

}  // namespace asmc::rt::views
