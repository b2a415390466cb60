// The standard library's functions on reals and complex numbers.
#include <asmc/cells.h>
#include <asmc/library/asmetal.h>
#include <asmc/scalars.h>

#include <cmath>
#include <complex>

#include "runtime/library/common.h"

namespace asmc::rt::asmetal {
namespace {

std::complex<double> expect_complex(const Value& number, Site site) {
  if (number.kind() != Kind::Complex) fail_expected("a complex number", number, site);
  const Complex parts = complex_of(number);
  return {parts.real, parts.imaginary};
}

Value boxed(std::complex<double> number) { return complex_number(number.real(), number.imag()); }

}  // namespace

std::int64_t truncate(double value, Site site) {
  constexpr double kLimit = 0x1p63;
  if (std::isnan(value) || value < -kLimit || value >= kLimit) {
    fail(site, "{} does not fit in a 64-bit integer", Word::real(value));
  }
  return static_cast<std::int64_t>(value);
}

std::int64_t round_down(double value, Site site) { return truncate(std::floor(value), site); }

std::int64_t round_nearest(double value, Site site) { return truncate(round_half_up(value), site); }

Value complex_number(double real, double imaginary) { return make_complex({real, imaginary}); }

double real_part(const Value& number, Site site) { return expect_complex(number, site).real(); }

double imaginary_part(const Value& number, Site site) {
  return expect_complex(number, site).imag();
}

bool complex_is_zero(const Value& number, Site site) { return expect_complex(number, site) == 0.0; }

Value complex_norm(const Value& number, Site site) {
  return boxed(std::abs(expect_complex(number, site)));
}

Value complex_negate(const Value& number, Site site) {
  return boxed(-expect_complex(number, site));
}

Value complex_add(const Value& left, const Value& right, Site site) {
  return boxed(expect_complex(left, site) + expect_complex(right, site));
}

Value complex_subtract(const Value& left, const Value& right, Site site) {
  return boxed(expect_complex(left, site) - expect_complex(right, site));
}

Value complex_multiply(const Value& left, const Value& right, Site site) {
  return boxed(expect_complex(left, site) * expect_complex(right, site));
}

Value complex_divide(const Value& left, const Value& right, Site site) {
  return boxed(expect_complex(left, site) / expect_complex(right, site));
}

}  // namespace asmc::rt::asmetal
