#include <asmc/exact_sum.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>

namespace asmc::rt {
namespace {

constexpr unsigned kLimbBits = 64;
constexpr unsigned kFractionBits = 52;
constexpr int kLeastExponent = -1074;

/// Adds to the lowest limbs, and carries or borrows for as long as need be.
void add_to_limbs(std::span<std::uint64_t> limbs, __int128_t amount) {
  for (std::uint64_t& limb : limbs) {
    if (amount == 0) return;
    amount += limb;
    limb = static_cast<std::uint64_t>(amount);
    amount >>= kLimbBits;
  }
}

double nearest_double(std::span<const std::uint64_t> magnitude) {
  std::size_t top = magnitude.size() - 1;
  while (top > 1 && magnitude[top] == 0) --top;
  __uint128_t head = (__uint128_t{magnitude[top]} << kLimbBits) | magnitude[top - 1];
  // The lower limbs can only break a tie, and so can the last bit of a head that is so long.
  const auto is_set = [](std::uint64_t limb) { return limb != 0; };
  if (std::ranges::any_of(magnitude.first(top - 1), is_set)) head |= 1U;
  // The conversion rounds. What is subnormal has too few bits to be rounded again by the scaling.
  return std::ldexp(static_cast<double>(head),
                    static_cast<int>((top - 1) * kLimbBits) + kLeastExponent);
}

}  // namespace

void ExactSum::change(double term, int times) {
  if (!std::isfinite(term)) {
    (std::isnan(term) ? nans_ : term > 0 ? positive_infinities_ : negative_infinities_) += times;
    return;
  }
  constexpr std::uint64_t kLeadingOne = std::uint64_t{1} << kFractionBits;
  const auto bits = std::bit_cast<std::uint64_t>(std::fabs(term));
  const std::uint64_t exponent = bits >> kFractionBits;
  const std::uint64_t digits = (bits % kLeadingOne) + (exponent > 0 ? kLeadingOne : 0);
  const std::uint64_t place = exponent > 0 ? exponent - 1 : 0;
  const __int128_t amount = __int128_t{digits} << (place % kLimbBits);
  add_to_limbs(std::span(limbs_).subspan(place / kLimbBits),
               (term < 0) == (times < 0) ? amount : -amount);
}

double ExactSum::rounded() const {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (nans_ > 0 || (positive_infinities_ > 0 && negative_infinities_ > 0)) return std::nan("");
  if (positive_infinities_ > 0) return kInfinity;
  if (negative_infinities_ > 0) return -kInfinity;
  if (static_cast<std::int64_t>(limbs_[kLimbs - 1]) >= 0) return nearest_double(limbs_);
  std::uint64_t negated[kLimbs];
  std::ranges::transform(limbs_, negated, [](std::uint64_t limb) { return ~limb; });
  add_to_limbs(negated, 1);
  return -nearest_double(negated);
}

}  // namespace asmc::rt
