// What is known of the differences between some integers.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "lowering/ir/shape.h"

namespace asmc::loops {

/// Names one of a zone's integers.
using Dimension = std::size_t;
/// The integer that is always 0.
inline constexpr Dimension kZero = 0;

/// An integer, as a sum of multiples of others and a rest that is known only by its bounds.
struct Linear {
  std::map<Dimension, double> factors;
  Bounds rest{};

  static Linear of(Dimension dimension) { return {{{dimension, 1}}}; }
  static Linear between(double low, double high) { return {.rest = {low, high}}; }
  static Linear constant(double value) { return between(value, value); }
};

Linear operator+(Linear left, const Linear& right);
Linear operator*(Linear linear, double factor);
inline Linear operator-(const Linear& left, const Linear& right) { return left + right * -1; }

/// A bound on `x - y` for each two of its integers: Miné's difference-bound matrix.
class Zone {
 public:
  /// It says nothing yet.
  explicit Zone(std::size_t size);
  static Zone impossible(std::size_t size);

  std::size_t size() const { return size_; }
  bool is_impossible() const { return is_impossible_; }
  /// Infinite if there is no bound.
  double greatest(const Linear& linear) const;
  /// The same for the first so many integers. Of new ones nothing is known.
  Zone resized(std::size_t size) const;
  /// What it says of the integers at these places, in their order.
  Zone projected(const std::vector<Dimension>& places) const;

  void forget(Dimension dimension);
  void assign(Dimension dimension, const Linear& value);
  void assume_at_most(const Linear& smaller, const Linear& larger);
  /// Takes in what another says, whose integers are at these places here.
  void assume(const Zone& other, const std::vector<Dimension>& places);
  bool meets(const Zone& other) const;

  /// Keeps what holds in both. Gives whether something is lost.
  bool join(const Zone& other) { return loosen(other, false); }
  /// The same, but a bound that must move goes to -1, 0, 1 or infinity, so that repeating this
  /// comes to an end.
  bool widen(const Zone& other) { return loosen(other, true); }

 private:
  double& bound(Dimension left, Dimension right) { return bounds_[left * size_ + right]; }
  double bound(Dimension left, Dimension right) const { return bounds_[left * size_ + right]; }
  void constrain(Dimension left, Dimension right, double limit);
  bool loosen(const Zone& other, bool gives_up);

  std::size_t size_;
  bool is_impossible_ = false;
  std::vector<double> bounds_;
};

}  // namespace asmc::loops
