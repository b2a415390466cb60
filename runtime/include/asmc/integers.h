// The core operations on 64-bit integers, and on doubles that stay apart from them.
#pragma once

#include <asmc/cells.h>
#include <asmc/fail.h>

#include <cstdint>

namespace asmc::rt {

[[noreturn, gnu::cold]] void fail_overflow(std::int64_t left, const char* operation,
                                           std::int64_t right, Site site);
[[noreturn, gnu::cold]] void fail_zero_divisor(std::int64_t dividend, Site site);

inline std::int64_t int_add(std::int64_t left, std::int64_t right, Site site) {
  std::int64_t sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) fail_overflow(left, "+", right, site);
  return sum;
}
inline std::int64_t int_subtract(std::int64_t left, std::int64_t right, Site site) {
  std::int64_t difference = 0;
  if (__builtin_sub_overflow(left, right, &difference)) fail_overflow(left, "-", right, site);
  return difference;
}
inline std::int64_t int_multiply(std::int64_t left, std::int64_t right, Site site) {
  std::int64_t product = 0;
  if (__builtin_mul_overflow(left, right, &product)) fail_overflow(left, "*", right, site);
  return product;
}
inline std::int64_t int_negate(std::int64_t value, Site site) {
  return int_subtract(0, value, site);
}
inline std::int64_t int_abs(std::int64_t value, Site site) {
  return value < 0 ? int_negate(value, site) : value;
}
inline std::int64_t int_divide(std::int64_t left, std::int64_t right, Site site) {
  if (right == 0) fail_zero_divisor(left, site);
  return right == -1 ? int_negate(left, site) : left / right;
}
inline std::int64_t int_remainder(std::int64_t left, std::int64_t right, Site site) {
  if (right > 0) [[likely]] {
    return left % right;
  }
  if (right == 0) fail_zero_divisor(left, site);
  return right == -1 ? 0 : left % right;
}

// Division of operands that are known not to be negative, which needs fewer instructions.
template <class Unsigned>
constexpr std::int64_t quotient(std::int64_t left, std::int64_t right) {
  return static_cast<std::int64_t>(static_cast<Unsigned>(left) / static_cast<Unsigned>(right));
}
template <class Unsigned>
constexpr std::int64_t remainder(std::int64_t left, std::int64_t right) {
  return static_cast<std::int64_t>(static_cast<Unsigned>(left) % static_cast<Unsigned>(right));
}

/// For operands that fit in 31 bits. The reciprocal of a constant is then exact enough in 32, which
/// the C++ compiler cannot know.
[[gnu::always_inline]] constexpr std::int64_t narrow_remainder(std::int64_t left,
                                                               std::int64_t right) {
  if (!__builtin_constant_p(right) || (right & (right - 1)) == 0) {
    return remainder<std::uint32_t>(left, right);
  }
  const auto divisor = static_cast<std::uint64_t>(right);
  const int shift = 31 + (64 - __builtin_clzll(divisor));
  const std::uint64_t reciprocal = (std::uint64_t{1} << shift) / divisor + 1;
  const std::uint64_t quotient = (static_cast<std::uint64_t>(left) * reciprocal) >> shift;
  const std::int64_t rest = left - static_cast<std::int64_t>(quotient * divisor);
  if (rest < 0 || rest >= right) __builtin_unreachable();
  return rest;
}

/// The remainder of a dividend that is at least 0, and less than twice the divisor.
constexpr std::int64_t wrapped(std::int64_t left, std::int64_t right) {
  return left < right ? left : left - right;
}

/// A C++ compiler may turn `?:` into a branch, but leaves this as it is.
constexpr std::int64_t int_select(bool is_first, std::int64_t first, std::int64_t second) {
  return second ^ ((first ^ second) & -static_cast<std::int64_t>(is_first));
}

constexpr std::int64_t int_min(std::int64_t a, std::int64_t b) { return a < b ? a : b; }
constexpr std::int64_t int_max(std::int64_t a, std::int64_t b) { return a < b ? b : a; }
constexpr bool int_less(std::int64_t a, std::int64_t b) { return a < b; }
constexpr bool int_less_equal(std::int64_t a, std::int64_t b) { return a <= b; }
constexpr bool int_greater(std::int64_t a, std::int64_t b) { return a > b; }
constexpr bool int_greater_equal(std::int64_t a, std::int64_t b) { return a >= b; }

Value lifted_less(const Value& left, const Value& right, Site site);
Value lifted_at_least(const Value& left, const Value& right, Site site);
inline Word maybe_less(MaybeInt left, MaybeInt right, Site site) {
  return left.is_undef() ? kUndef : Word::boolean(left.value < expect_int(right, site));
}
inline Word maybe_at_least(MaybeInt left, MaybeInt right, Site site) {
  const std::int64_t bound = expect_int(right, site);
  return left.is_undef() ? kUndef : Word::boolean(left.value >= bound);
}

// A divisor loses the sign of its zero, as it would have had it been boxed on the way.
constexpr double real_divide(double a, double b) { return a / (b + 0.0); }
constexpr double real_add(double a, double b) { return a + b; }
constexpr double real_subtract(double a, double b) { return a - b; }
constexpr double real_multiply(double a, double b) { return a * b + 0.0; }
constexpr double real_negate(double value) { return 0.0 - value; }
constexpr bool real_less(double a, double b) { return a < b; }
constexpr bool real_less_equal(double a, double b) { return a <= b; }
constexpr bool real_greater(double a, double b) { return a > b; }
constexpr bool real_greater_equal(double a, double b) { return a >= b; }

}  // namespace asmc::rt
