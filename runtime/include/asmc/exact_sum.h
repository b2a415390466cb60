// A sum of doubles that is not rounded until it is read, so the order of its terms cannot matter.
#pragma once

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

class ExactSum {
 public:
  void add(double term) { change(term, 1); }
  /// Takes back a term that was added, even an infinity or a NaN.
  void subtract(double term) { change(term, -1); }

  /// The nearest double, or the even one of two. It is a NaN if a term is, or if there are
  /// infinities of both signs.
  double rounded() const;

 private:
  /// Enough for the 2098 places of a double, 64 more for carries, and a sign.
  static constexpr std::size_t kLimbs = 34;

  void change(double term, int times);

  /// The finite terms in units of the least double: two's complement, least limb first.
  std::uint64_t limbs_[kLimbs] = {};
  std::int64_t nans_ = 0;
  std::int64_t positive_infinities_ = 0;
  std::int64_t negative_infinities_ = 0;
};

}  // namespace asmc::rt
