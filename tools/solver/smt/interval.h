// Bounds on a number. They are whole numbers or infinite, and always rounded outwards.
#pragma once

#include <algorithm>
#include <cmath>

namespace asmc::solver {

struct Interval {
  static constexpr double kEndless = HUGE_VAL;

  double low = -kEndless;
  double high = kEndless;

  /// Doubles are exact up to the limit, so a bound beyond it is given up.
  static Interval around(double low, double high) {
    constexpr double kLimit = 0x1p52;
    return {low < -kLimit ? -kEndless : std::min(low, kLimit),
            high > kLimit ? kEndless : std::max(high, -kLimit)};
  }
  static Interval from(double low) { return {low, kEndless}; }

  /// How many integers it holds.
  double size() const { return high - low + 1; }
  Interval hull(Interval other) const {
    return {std::min(low, other.low), std::max(high, other.high)};
  }
  bool operator==(const Interval&) const = default;
};

inline Interval operator+(Interval left, Interval right) {
  return Interval::around(left.low + right.low, left.high + right.high);
}

inline Interval operator*(Interval left, Interval right) {
  const auto times = [](double one, double other) {
    return one == 0 || other == 0 ? 0 : one * other;
  };
  const auto [low, high] = std::minmax({times(left.low, right.low), times(left.low, right.high),
                                        times(left.high, right.low), times(left.high, right.high)});
  return Interval::around(low, high);
}

}  // namespace asmc::solver
