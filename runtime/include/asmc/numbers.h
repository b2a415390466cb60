// The core operations on the numbers of a language that has only doubles.
#pragma once

#include <asmc/fail.h>
#include <asmc/integers.h>
#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

class Machine;

// On words that are known to be numbers or undef. Small integers take a guarded short cut, whose
// result is exactly that of the doubles.
namespace number {

[[gnu::const]] Word add_doubles(Word left, Word right);
[[gnu::const]] Word subtract_doubles(Word left, Word right);
[[gnu::const]] Word multiply_doubles(Word left, Word right);
[[gnu::const]] Word floor_divide_doubles(Word left, Word right);
[[gnu::const]] Word remainder_doubles(Word left, Word right);
[[gnu::const]] Word less_doubles(Word left, Word right);
[[gnu::const]] Word less_equal_doubles(Word left, Word right);
[[gnu::const]] Word divide(Word left, Word right);
[[gnu::const]] Word power(Word left, Word right);

/// Whether both are integers from 0 up to 2 to the power of `Bits`: the commonest case, in one
/// test.
template <unsigned Bits>
constexpr bool both_below(Word left, Word right) {
  return static_cast<std::uint64_t>(left.bits | right.bits) >> Bits == 0;
}

inline Word add(Word left, Word right) {
  if (both_below<50>(left, right)) [[likely]] {
    return {left.bits + right.bits};
  }
  return add_doubles(left, right);
}
inline Word subtract(Word left, Word right) {
  if (both_below<51>(left, right)) [[likely]] {
    return {left.bits - right.bits};
  }
  return subtract_doubles(left, right);
}
inline Word multiply(Word left, Word right) {
  if (both_below<25>(left, right)) [[likely]] {
    return {left.bits * right.bits};
  }
  return multiply_doubles(left, right);
}
inline Word floor_divide(Word left, Word right) {
  if (both_below<32>(left, right) && right.bits != 0) [[likely]] {
    return {left.index() / right.index()};
  }
  return floor_divide_doubles(left, right);
}
inline Word remainder(Word left, Word right) {
  if (both_below<32>(left, right) && right.bits != 0) [[likely]] {
    return {left.index() % right.index()};
  }
  return remainder_doubles(left, right);
}
inline Word negate(Word value) { return subtract_doubles(Word::small(0), value); }

inline Word less(Word left, Word right) {
  if (both_below<51>(left, right)) [[likely]] {
    return Word::boolean(left.bits < right.bits);
  }
  return less_doubles(left, right);
}
inline Word less_equal(Word left, Word right) {
  if (both_below<51>(left, right)) [[likely]] {
    return Word::boolean(left.bits <= right.bits);
  }
  return less_equal_doubles(left, right);
}

// On small integers or undef, where the result is known to be small too.
template <class Operation>
constexpr Word unless_undef(Word left, Word right, Operation operation) {
  if (left.is_undef() || right.is_undef()) [[unlikely]] {
    return kUndef;
  }
  const Word result = operation(left.bits, right.bits);
  if (result.is_undef()) __builtin_unreachable();
  return result;
}
constexpr Word small_add(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word{a + b}; });
}
constexpr Word small_subtract(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word{a - b}; });
}
constexpr Word small_multiply(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word{a * b}; });
}
constexpr Word small_remainder(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word{a % b}; });
}
/// For operands from 0 and from 1 up, which fit in 31 bits.
[[gnu::always_inline]] constexpr Word narrow_remainder(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word{rt::narrow_remainder(a, b)}; });
}
constexpr Word small_less(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word::boolean(a < b); });
}
constexpr Word small_less_equal(Word left, Word right) {
  return unless_undef(left, right, [](auto a, auto b) { return Word::boolean(a <= b); });
}
constexpr Word small_greater(Word first, Word second) { return small_less(second, first); }
constexpr Word small_greater_equal(Word first, Word second) {
  return small_less_equal(second, first);
}

inline Word greater(Word first, Word second) { return less(second, first); }
inline Word greater_equal(Word first, Word second) { return less_equal(second, first); }

}  // namespace number

[[noreturn, gnu::cold]] void fail_operands(const char* symbol, const Value& left,
                                           const Value& right, Site site);
Value plus_objects(Machine& machine, const Value& left, const Value& right, Site site);

inline bool is_number_or_undef(const Value& value) {
  return value.word().is_small() || value.word().is_real() || value.is_undef();
}

template <Word (*Operation)(Word, Word)>
Value on_numbers(const char* symbol, const Value& left, const Value& right, Site site) {
  if (!is_number_or_undef(left) || !is_number_or_undef(right)) {
    fail_operands(symbol, left, right, site);
  }
  return Operation(left.word(), right.word());
}

inline Value plus(Machine& machine, const Value& left, const Value& right, Site site) {
  if (is_number_or_undef(left) && is_number_or_undef(right)) {
    return number::add(left.word(), right.word());
  }
  return plus_objects(machine, left, right, site);
}
inline Value number_subtract(const Value& left, const Value& right, Site site) {
  return on_numbers<number::subtract>("-", left, right, site);
}
inline Value number_multiply(const Value& left, const Value& right, Site site) {
  return on_numbers<number::multiply>("*", left, right, site);
}
inline Value number_divide(const Value& left, const Value& right, Site site) {
  return on_numbers<number::divide>("/", left, right, site);
}
inline Value number_floor_divide(const Value& left, const Value& right, Site site) {
  return on_numbers<number::floor_divide>("div", left, right, site);
}
inline Value number_remainder(const Value& left, const Value& right, Site site) {
  return on_numbers<number::remainder>("%", left, right, site);
}
inline Value number_power(const Value& left, const Value& right, Site site) {
  return on_numbers<number::power>("^", left, right, site);
}
inline Value number_less(const Value& left, const Value& right, Site site) {
  return on_numbers<number::less>("<", left, right, site);
}
inline Value number_less_equal(const Value& left, const Value& right, Site site) {
  return on_numbers<number::less_equal>("<=", left, right, site);
}
inline Value number_greater(const Value& left, const Value& right, Site site) {
  return on_numbers<number::greater>(">", left, right, site);
}
inline Value number_greater_equal(const Value& left, const Value& right, Site site) {
  return on_numbers<number::greater_equal>(">=", left, right, site);
}
Value number_negate(const Value& value, Site site);

}  // namespace asmc::rt
