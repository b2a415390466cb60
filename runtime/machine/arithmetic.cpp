// The slow and failing paths of cells.h, logic.h, integers.h and numbers.h.

#include <asmc/cells.h>
#include <asmc/collections.h>
#include <asmc/integers.h>
#include <asmc/logic.h>
#include <asmc/numbers.h>
#include <asmc/operations.h>
#include <asmc/scalars.h>

#include <cmath>
#include <string>

#include "runtime/values/short_strings.h"

namespace asmc::rt {
namespace {

Word truth_of(const Value& value, Site site) {
  return value.is_undef() ? kUndef : Word::boolean(expect_bool(value, site));
}

template <Word (*Connective)(Word, Word)>
Value connect(const Value& left, const Value& right, Site site) {
  const Word first = truth_of(left, site);
  return Connective(first, truth_of(right, site));
}

Word to_result(double number) { return Word::number(number); }
Word to_result(bool truth) { return Word::boolean(truth); }

template <class Operation>
Word on_doubles(Word left, Word right, Operation operation) {
  if (left.is_undef() || right.is_undef()) return kUndef;
  return to_result(operation(left.number(), right.number()));
}

bool are_small(Word left, Word right) { return left.is_small() && right.is_small(); }

bool is_joinable(const Value& value) {
  return value.kind() == Kind::List || value.kind() == Kind::Bag;
}

}  // namespace

void fail_expected(const char* what, const Value& found, Site site) {
  fail(site, (std::string("expected ") + what + ", but found {}").c_str(), found);
}

std::int64_t expect_large_int(const Value& value, Site site) {
  if (value.kind() != Kind::Integer) fail_expected("an integer", value, site);
  return value.integer();
}

double expect_real(const Value& value, Site site) {
  if (value.kind() == Kind::Integer) return static_cast<double>(value.integer());
  if (value.kind() != Kind::Real) fail_expected("a number", value, site);
  return value.word().real();
}

Value lifted_not(const Value& value, Site site) { return truth::lifted_not(truth_of(value, site)); }
Value kleene_and(const Value& left, const Value& right, Site site) {
  return connect<truth::kleene_and>(left, right, site);
}
Value kleene_or(const Value& left, const Value& right, Site site) {
  return connect<truth::kleene_or>(left, right, site);
}
Value kleene_implies(const Value& left, const Value& right, Site site) {
  return expect_bool(left, site) ? truth_of(right, site) : kTrue;
}
Value strict_and(const Value& left, const Value& right, Site site) {
  return connect<truth::strict_and>(left, right, site);
}
Value strict_or(const Value& left, const Value& right, Site site) {
  return connect<truth::strict_or>(left, right, site);
}
Value strict_xor(const Value& left, const Value& right, Site site) {
  return connect<truth::strict_xor>(left, right, site);
}
Value strict_implies(const Value& left, const Value& right, Site site) {
  return connect<truth::strict_implies>(left, right, site);
}

void fail_overflow(std::int64_t left, const char* operation, std::int64_t right, Site site) {
  fail(site,
       (std::string("integer overflow: {} ") + operation + " {} needs more than 64 bits").c_str(),
       box(left), box(right));
}

void fail_zero_divisor(std::int64_t dividend, Site site) {
  fail(site, "division of {} by zero", box(dividend));
}

Value lifted_less(const Value& left, const Value& right, Site site) {
  if (left.is_undef()) return {};
  const std::int64_t first = expect_int(left, site);
  return box(first < expect_int(right, site));
}

Value lifted_at_least(const Value& left, const Value& right, Site site) {
  const std::int64_t bound = expect_int(right, site);
  return left.is_undef() ? Value() : box(expect_int(left, site) >= bound);
}

namespace number {

Word add_doubles(Word left, Word right) {
  if (are_small(left, right) && Word::fits_small(left.bits + right.bits))
    return {left.bits + right.bits};
  return on_doubles(left, right, [](double a, double b) { return a + b; });
}
Word subtract_doubles(Word left, Word right) {
  if (are_small(left, right) && Word::fits_small(left.bits - right.bits))
    return {left.bits - right.bits};
  return on_doubles(left, right, [](double a, double b) { return a - b; });
}
Word multiply_doubles(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) { return a * b; });
}
Word divide(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) { return a / b; });
}
Word floor_divide_doubles(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) { return std::floor(a / b); });
}
Word remainder_doubles(Word left, Word right) {
  if (are_small(left, right) && right.bits != 0) return {left.bits % right.bits};
  return on_doubles(left, right, [](double a, double b) { return std::fmod(a, b); });
}
// Java and C differ where the base is 1 or -1 and the exponent is not finite.
Word power(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) {
    return std::fabs(a) == 1 && !std::isfinite(b) ? std::nan("") : std::pow(a, b);
  });
}
Word less_doubles(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) { return a < b; });
}
Word less_equal_doubles(Word left, Word right) {
  return on_doubles(left, right, [](double a, double b) { return a <= b; });
}

}  // namespace number

void fail_operands(const char* symbol, const Value& left, const Value& right, Site site) {
  fail(site, (std::string("'") + symbol + "' cannot be applied to {} and {}").c_str(), left, right);
}

Value plus_objects(Machine& machine, const Value& left, const Value& right, Site site) {
  if (is_string(left) && is_string(right)) return join_strings(left, right);
  if (left.kind() == Kind::String || right.kind() == Kind::String) {
    return string_concatenate(format_all(machine, {&left, 1}), format_all(machine, {&right, 1}));
  }
  if (is_joinable(left) && left.kind() == right.kind()) {
    return left.kind() == Kind::List ? list_concatenate(left, right) : bag_sum(left, right);
  }
  if ((is_joinable(left) && right.is_undef()) || (left.is_undef() && is_joinable(right))) return {};
  fail_operands("+", left, right, site);
}

Value number_negate(const Value& value, Site site) {
  if (!is_number_or_undef(value)) fail_expected("a number", value, site);
  return number::negate(value.word());
}

}  // namespace asmc::rt
