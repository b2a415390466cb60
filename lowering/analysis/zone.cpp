#include "lowering/analysis/zone.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace asmc::loops {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// With parts no larger than this, a sum of doubles is off by less than `kTolerance`.
constexpr double kLargestPart = 0x1p32;
constexpr double kTolerance = 0x1p-12;

/// Larger or the same, and small enough to compute with.
double moderated(double bound) {
  return bound > kLargestPart ? kInfinity : std::max(bound, -kLargestPart);
}

double widened(double bound) { return bound > 1 ? kInfinity : std::ceil(std::max(bound, -1.0)); }

}  // namespace

Linear operator+(Linear left, const Linear& right) {
  for (const auto& [dimension, factor] : right.factors) {
    if ((left.factors[dimension] += factor) == 0) left.factors.erase(dimension);
  }
  left.rest = {-moderated(-left.rest.low - right.rest.low),
               moderated(left.rest.high + right.rest.high)};
  return left;
}

Linear operator*(Linear linear, double factor) {
  if (factor == 0) return {};
  for (auto& [dimension, own] : linear.factors) own *= factor;
  if (factor < 0) std::swap(linear.rest.low, linear.rest.high);
  linear.rest = {-moderated(-linear.rest.low * factor), moderated(linear.rest.high * factor)};
  return linear;
}

Zone::Zone(std::size_t size) : size_(size), bounds_(size * size, kInfinity) {
  for (Dimension each = 0; each < size; ++each) bound(each, each) = 0;
}

Zone Zone::impossible(std::size_t size) {
  Zone zone(size);
  zone.is_impossible_ = true;
  return zone;
}

// Pairs off what is added with what is taken away, the closest first.
double Zone::greatest(const Linear& linear) const {
  std::map<Dimension, double> left = linear.factors;
  left.erase(kZero);
  double balance = 0;
  for (const auto& [dimension, factor] : left) balance += factor;
  double sum = moderated(linear.rest.high);
  while (true) {
    double closest = kInfinity;
    std::pair<Dimension, Dimension> pair;
    for (const auto& [added, more] : left) {
      for (const auto& [taken, less] : left) {
        if (more <= 0 || less >= 0 || bound(added, taken) >= closest) continue;
        closest = bound(added, taken);
        pair = {added, taken};
      }
    }
    if (closest == kInfinity) {
      if (balance == 0) break;
      left[kZero] = -std::exchange(balance, 0);
      continue;
    }
    const double share = std::min(left[pair.first], -left[pair.second]);
    sum += moderated(share * closest);
    left[pair.first] -= share;
    left[pair.second] += share;
  }
  const bool is_paired = std::ranges::all_of(left, [](auto part) { return part.second == 0; });
  return is_paired ? std::floor(sum + kTolerance) : kInfinity;
}

Zone Zone::resized(std::size_t size) const {
  Zone zone(size);
  zone.is_impossible_ = is_impossible_;
  const std::size_t kept = std::min(size, size_);
  for (Dimension left = 0; left < kept; ++left) {
    for (Dimension right = 0; right < kept; ++right) zone.bound(left, right) = bound(left, right);
  }
  return zone;
}

Zone Zone::projected(const std::vector<Dimension>& places) const {
  Zone zone(places.size());
  zone.is_impossible_ = is_impossible_;
  for (Dimension left = 0; left < places.size(); ++left) {
    for (Dimension right = 0; right < places.size(); ++right)
      zone.bound(left, right) = bound(places[left], places[right]);
  }
  return zone;
}

void Zone::forget(Dimension dimension) {
  for (Dimension other = 0; other < size_; ++other) {
    if (other != dimension) bound(dimension, other) = bound(other, dimension) = kInfinity;
  }
}

void Zone::assign(Dimension dimension, const Linear& value) {
  if (is_impossible_) return;
  std::vector<Bounds> distances;
  for (Dimension other = 0; other < size_; ++other) {
    const Linear distance = value - Linear::of(other);
    distances.push_back({-greatest(distance * -1), greatest(distance)});
  }
  forget(dimension);
  for (Dimension other = 0; other < size_; ++other) {
    if (other == dimension) continue;
    constrain(dimension, other, distances[other].high);
    constrain(other, dimension, -distances[other].low);
  }
}

// Each difference of two of its integers is at most what the rest leaves room for.
void Zone::assume_at_most(const Linear& smaller, const Linear& larger) {
  const Linear room = larger - smaller;
  std::vector<Dimension> dimensions{kZero};
  for (const auto& [dimension, factor] : room.factors) dimensions.push_back(dimension);
  for (const Dimension left : dimensions) {
    for (const Dimension right : dimensions)
      constrain(left, right, greatest(room + Linear::of(left) - Linear::of(right)));
  }
}

void Zone::assume(const Zone& other, const std::vector<Dimension>& places) {
  is_impossible_ |= other.is_impossible_;
  for (Dimension left = 0; left < other.size_; ++left) {
    for (Dimension right = 0; right < other.size_; ++right)
      constrain(places[left], places[right], other.bound(left, right));
  }
}

bool Zone::meets(const Zone& other) const {
  std::vector<Dimension> places(size_);
  std::iota(places.begin(), places.end(), kZero);
  Zone both = *this;
  both.assume(other, places);
  return !both.is_impossible_;
}

void Zone::constrain(Dimension left, Dimension right, double limit) {
  limit = moderated(limit);
  if (is_impossible_ || limit >= bound(left, right)) return;
  is_impossible_ = limit + bound(right, left) < 0;
  for (Dimension from = 0; from < size_ && !is_impossible_; ++from) {
    const double way_in = bound(from, left) + limit;
    if (way_in == kInfinity) continue;
    for (Dimension to = 0; to < size_; ++to)
      bound(from, to) = std::min(bound(from, to), moderated(way_in + bound(right, to)));
  }
}

bool Zone::loosen(const Zone& other, bool gives_up) {
  if (other.is_impossible_) return false;
  if (is_impossible_) {
    *this = other;
    return true;
  }
  bool has_lost = false;
  for (std::size_t index = 0; index < bounds_.size(); ++index) {
    if (other.bounds_[index] <= bounds_[index]) continue;
    bounds_[index] = gives_up ? widened(other.bounds_[index]) : other.bounds_[index];
    has_lost = true;
  }
  return has_lost;
}

}  // namespace asmc::loops
