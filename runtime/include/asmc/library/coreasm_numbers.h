// CoreASM's Number, Math and String plugins. An operand of the wrong kind gives undef.
#pragma once

#include <asmc/fail.h>
#include <asmc/machine.h>
#include <asmc/numbers.h>
#include <asmc/value.h>

namespace asmc::rt::coreasm {

inline bool is_number(const Value& value) {
  return value.word().is_small() || value.word().is_real();
}

template <class Function>
Value lift(const Value& x, Function function) {
  return is_number(x) ? Word::number(function(x.word().number())) : kUndef;
}
template <class Function>
Value lift(const Value& x, const Value& y, Function function) {
  if (!is_number(x) || !is_number(y)) return {};
  return Word::number(function(x.word().number(), y.word().number()));
}

inline bool is_finite(const Value& x) {
  return is_number(x) && __builtin_isfinite(x.word().number());
}
inline bool is_whole(const Value& x) {
  return x.word().is_small() ||
         (is_finite(x) && __builtin_trunc(x.word().real()) == x.word().real());
}
inline bool is_natural(const Value& x) { return is_whole(x) && x.word().number() >= 1; }
inline bool is_odd(const Value& x) {
  if (x.word().is_small()) return x.word().bits % 2 != 0;
  return is_whole(x) && __builtin_fmod(x.word().real(), 2) != 0;
}
inline bool is_even(const Value& x) { return is_whole(x) && !is_odd(x); }

inline Value abs(const Value& x) {
  return lift(x, [](double it) { return __builtin_fabs(it); });
}
inline Value floor(const Value& x) {
  return x.word().is_small() ? x.word() : lift(x, [](double it) { return __builtin_floor(it); });
}
inline Value ceil(const Value& x) {
  return x.word().is_small() ? x.word() : lift(x, [](double it) { return __builtin_ceil(it); });
}
inline Value sqrt(const Value& x) {
  return lift(x, [](double it) { return __builtin_sqrt(it); });
}
/// These give NaN if either operand is.
inline Value min(const Value& x, const Value& y) {
  if (number::both_below<50>(x.word(), y.word())) [[likely]] {
    return Word::small(x.word().bits < y.word().bits ? x.word().bits : y.word().bits);
  }
  return lift(x, y, [](double a, double b) { return a < b || __builtin_isnan(a) ? a : b; });
}
inline Value max(const Value& x, const Value& y) {
  if (number::both_below<50>(x.word(), y.word())) [[likely]] {
    return Word::small(x.word().bits > y.word().bits ? x.word().bits : y.word().bits);
  }
  return lift(x, y, [](double a, double b) { return a > b || __builtin_isnan(a) ? a : b; });
}
inline Value add_to_sum(const Value& sum, const Value& x) {
  if (number::both_below<50>(sum.word(), x.word())) [[likely]] {
    return Word::small(sum.word().bits + x.word().bits);
  }
  return lift(sum, x, [](double a, double b) { return a + b; });
}

// As in `java.lang.Math`.
Value round(const Value& x);
Value signum(const Value& x);
Value cbrt(const Value& x);
Value exp(const Value& x);
Value expm1(const Value& x);
Value log(const Value& x);
Value log10(const Value& x);
Value log1p(const Value& x);
Value sin(const Value& x);
Value cos(const Value& x);
Value tan(const Value& x);
Value asin(const Value& x);
Value acos(const Value& x);
Value atan(const Value& x);
Value sinh(const Value& x);
Value cosh(const Value& x);
Value tanh(const Value& x);
Value to_degrees(const Value& x);
Value to_radians(const Value& x);
Value pow(const Value& x, const Value& y);
Value hypot(const Value& x, const Value& y);
Value atan2(const Value& x, const Value& y);
Value ieee_remainder(const Value& x, const Value& y);

// Of the numbers in anything enumerable.
/// It is rounded only once, but a list or a range is added up from left to right.
Value exact_sum(const Value& terms);
Value least(const Value& collection);
Value greatest(const Value& collection);

/// Reads the printed form as Java's `Double.valueOf` does.
Value to_number(Machine& machine, const Value& value);
Value length(const Value& string);
Value cut_string(const Value& string, const Value& begin, const Value& end, Site site);

}  // namespace asmc::rt::coreasm
