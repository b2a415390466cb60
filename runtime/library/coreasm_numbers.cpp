// The Math plugin's functions.
#include <asmc/exact_sum.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/operations.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "runtime/library/common.h"

namespace asmc::rt::coreasm {
namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;

template <class Order>
Value extreme(const Value& collection, Value (*better)(const Value&, const Value&), Order order) {
  if (collection.kind() == Kind::Range) {
    const Range range = range_of(collection);
    return better(Word::number(range.first),
                  Word::number(range.first + (range_size(range) - 1) * range.step));
  }
  if (!collection.holds_items() || items(collection).empty()) return {};
  const ItemRange all = items(collection);
  // What is no number sorts before or after all numbers, and a NaN after the others.
  if (collection.kind() >= Kind::Set && collection.kind() <= Kind::Bag) {
    return better(all[0], all[all.size() - 1]);
  }
  const auto is_small = [](const Value& item) { return item.word().is_small(); };
  if (std::ranges::all_of(all, is_small)) {
    std::int64_t best = all.word_at(0).bits;
    for (const Value& item : all) best = std::min(best, item.word().bits, order);
    return Word::small(best);
  }
  Value best = all[0];
  for (const Value& item : all) best = better(best, item);
  return best;
}

double range_sum(Range range) {
  const auto size = static_cast<std::int64_t>(
      std::min(range_size(range), static_cast<double>(kLargestRangeSize)));
  double sum = range.first;
  for (std::int64_t index = 1; index < size; ++index) {
    sum += range.first + static_cast<double>(index) * range.step;
  }
  return sum;
}

}  // namespace

Value round(const Value& x) {
  return lift(x, [](double it) {
    // The result is that of a 64-bit integer.
    return std::isnan(it) ? 0.0 : std::clamp(round_half_up(it), -0x1p63, 0x1p63);
  });
}

Value signum(const Value& x) {
  return lift(x, [](double it) { return it == 0 || std::isnan(it) ? it : std::copysign(1.0, it); });
}

Value cbrt(const Value& x) {
  return lift(x, [](double it) {
    // The C library can miss the root of a perfect cube by a unit in the last place.
    return static_cast<double>(std::cbrt(static_cast<long double>(it)));
  });
}

// clang-format off
Value exp(const Value& x) { return lift(x, [](double it) { return std::exp(it); }); }
Value expm1(const Value& x) { return lift(x, [](double it) { return std::expm1(it); }); }
Value log(const Value& x) { return lift(x, [](double it) { return std::log(it); }); }
Value log10(const Value& x) { return lift(x, [](double it) { return std::log10(it); }); }
Value log1p(const Value& x) { return lift(x, [](double it) { return std::log1p(it); }); }
Value sin(const Value& x) { return lift(x, [](double it) { return std::sin(it); }); }
Value cos(const Value& x) { return lift(x, [](double it) { return std::cos(it); }); }
Value tan(const Value& x) { return lift(x, [](double it) { return std::tan(it); }); }
Value asin(const Value& x) { return lift(x, [](double it) { return std::asin(it); }); }
Value acos(const Value& x) { return lift(x, [](double it) { return std::acos(it); }); }
Value atan(const Value& x) { return lift(x, [](double it) { return std::atan(it); }); }
Value sinh(const Value& x) { return lift(x, [](double it) { return std::sinh(it); }); }
Value cosh(const Value& x) { return lift(x, [](double it) { return std::cosh(it); }); }
Value tanh(const Value& x) { return lift(x, [](double it) { return std::tanh(it); }); }
// clang-format on

Value to_degrees(const Value& x) {
  return lift(x, [](double it) { return it * kDegreesPerRadian; });
}

Value to_radians(const Value& x) {
  return lift(x, [](double it) { return it * (std::numbers::pi / 180); });
}

Value pow(const Value& x, const Value& y) {
  return is_number(x) && is_number(y) ? number::power(x.word(), y.word()) : kUndef;
}

Value hypot(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::hypot(a, b); });
}

Value atan2(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::atan2(a, b); });
}

Value ieee_remainder(const Value& x, const Value& y) {
  return lift(x, y, [](double a, double b) { return std::remainder(a, b); });
}

Value exact_sum(const Value& terms) {
  const Kind kind = terms.kind();
  if (kind == Kind::Range) return Word::number(range_sum(range_of(terms)));
  if (kind == Kind::String && string_length(terms) == 0) return Word::small(0);
  if (!terms.holds_items() || kind == Kind::Closure) return {};
  // Whole numbers are the common case, and are not rounded while their sum is small.
  std::int64_t whole = 0;
  const auto is_added = [&](const Value& term) {
    return term.word().is_small() && Word::fits_small(whole += term.word().bits);
  };
  if (std::ranges::all_of(items(terms), is_added)) return Word::small(whole);
  if (!std::ranges::all_of(items(terms), is_number)) return {};
  if (kind == Kind::List) {
    double sum = 0;
    for (const Value& term : items(terms)) sum += term.word().number();
    return Word::number(sum);
  }
  ExactSum sum;
  for (const Value& term : items(terms)) sum.add(term.word().number());
  return Word::number(sum.rounded());
}

Value least(const Value& collection) { return extreme(collection, min, std::less()); }
Value greatest(const Value& collection) { return extreme(collection, max, std::greater()); }

}  // namespace asmc::rt::coreasm
