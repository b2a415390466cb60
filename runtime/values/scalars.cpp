#include <asmc/scalars.h>

#include <cmath>

#include "runtime/values/block.h"

namespace asmc::rt {
namespace {

template <class Content>
struct Box : Object {
  Content content;
};

template <class Content>
Value box(Kind kind, Content content) {
  return Value::adopt(new (allocate(sizeof(Box<Content>))) Box<Content>{{.kind = kind}, content});
}

template <class Content>
Content unbox(const Value& value) {
  return static_cast<const Box<Content>*>(value.object())->content;
}

/// With one zero and one NaN, so that equal numbers have equal bits.
double canonical(double number) { return Word::real(number).real(); }

double item_at(Range range, double index) { return range.first + index * range.step; }

}  // namespace

Word Value::large_integer(std::int64_t value) { return box(Kind::Integer, value).release(); }

std::int64_t Value::large_integer() const { return unbox<std::int64_t>(*this); }

Value make_complex(Complex number) {
  return box(Kind::Complex, Complex{canonical(number.real), canonical(number.imaginary)});
}

Complex complex_of(const Value& value) { return unbox<Complex>(value); }

Value make_range(Range range) {
  return box(Kind::Range, Range{canonical(range.first), canonical(range.last), range.step});
}

Range range_of(const Value& value) { return unbox<Range>(value); }

double range_size(Range range) {
  if (range.first == range.last) return 1;  // The difference of two infinities is no number.
  return std::floor((range.last - range.first) / range.step + 1);
}

bool range_contains(Range range, double number) {
  if (number == range.first) return true;
  const double steps = (number - range.first) / range.step;
  const double index = std::round(steps);
  if (index >= 0 && index < range_size(range) && item_at(range, index) == number) return true;
  // The engine finds a whole number that the nearest item only misses by its rounding.
  return steps == index && steps > 0 && number <= range.last && std::trunc(number) == number;
}

}  // namespace asmc::rt
