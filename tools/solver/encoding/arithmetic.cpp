// The operations on numbers. Integers do not overflow, and reals are not rounded.
#include "llvm/ADT/STLExtras.h"
#include "sema/ir/operations.h"
#include "tools/solver/encoding/operations.h"

namespace asmc::solver {
namespace {

namespace op = sema::op;

/// Gives a number or a truth. A unary one has its operand twice.
using Formula = Term (*)(const Operands&, Term, Term);

constexpr std::int64_t kHighestPower = 16;

Term is_negative(Term number) { return less(number, integer(0)); }
Term truncated(Term number) {
  return if_else(is_negative(number), -floor_of(-number), floor_of(number));
}

Term sum(const Operands&, Term left, Term right) { return left + right; }
Term difference(const Operands&, Term left, Term right) { return left - right; }
Term product(const Operands&, Term left, Term right) { return left * right; }
Term negation(const Operands&, Term number, Term) { return -number; }
Term same(const Operands&, Term number, Term) { return number; }
Term magnitude(const Operands&, Term number, Term) {
  return maximum(maximum(number, -number), integer(0));
}
Term least(const Operands&, Term left, Term right) { return minimum(left, right); }
Term greatest(const Operands&, Term left, Term right) { return maximum(left, right); }
Term below(const Operands&, Term left, Term right) { return less(left, right); }
Term not_above(const Operands&, Term left, Term right) { return at_most(left, right); }
Term above(const Operands&, Term left, Term right) { return less(right, left); }
Term not_below(const Operands&, Term left, Term right) { return at_most(right, left); }
Term rounded_down(const Operands&, Term number, Term) { return floor_of(number); }
Term rounded_up(const Operands&, Term number, Term) { return -floor_of(-number); }
Term rounded_inwards(const Operands&, Term number, Term) { return truncated(number); }
Term rounded_half_up(const Operands&, Term number, Term) {
  return number->sort == Sort::Int ? number : floor_of(number + divide(integer(1), integer(2)));
}
Term sign(const Operands&, Term number, Term) {
  return if_else(is_negative(number), integer(-1),
                 if_else(is_negative(-number), integer(1), integer(0)));
}

Term remainder_of_integers(Term left, Term right) {
  return if_else(is_negative(left), -modulo(-left, right), modulo(left, right));
}

Term integer_quotient(const Operands& x, Term left, Term right) {
  x.fail_if(equal(right, integer(0)), "the divisor may be zero");
  return if_else(is_negative(left), -quotient(-left, right), quotient(left, right));
}

Term integer_remainder(const Operands& x, Term left, Term right) {
  x.fail_if(equal(right, integer(0)), "the divisor may be zero");
  return remainder_of_integers(left, right);
}

void exclude_zero(const Operands& x, Term divisor) {
  x.gap("the infinity or NaN of a division by zero", equal(divisor, integer(0)));
}

Term ratio(const Operands& x, Term left, Term right) {
  exclude_zero(x, right);
  return divide(left, right);
}

bool are_integers(Term left, Term right) {
  return left->sort == Sort::Int && right->sort == Sort::Int;
}

Term floor_ratio(const Operands& x, Term left, Term right) {
  exclude_zero(x, right);
  if (!are_integers(left, right)) return floor_of(divide(left, right));
  return if_else(is_negative(right), quotient(-left, -right), quotient(left, right));
}

Term real_remainder(const Operands& x, Term left, Term right) {
  exclude_zero(x, right);
  return are_integers(left, right) ? remainder_of_integers(left, right)
                                   : left - right * truncated(divide(left, right));
}

Term power(const Operands& x, Term base, Term exponent) {
  const std::int64_t count = floor_of(exponent).constant().value_or(-1);
  Term result = integer(1);
  if (count < 0 || count > kHighestPower || !is_whole(exponent).is_true()) {
    x.gap("a power whose exponent is no small constant");
    return result;
  }
  for (std::int64_t factor = 0; factor < count; ++factor) result = result * base;
  return result;
}

Term applied_to_numbers(const Operands& x, Formula formula) {
  const Term left = x.number_at(0);
  const Term result = formula(x, left, x.values.size() > 1 ? x.number_at(1) : left);
  x.evaluation.encoding.idealizations.has_exact_reals |=
      result->sort == Sort::Real || left->sort == Sort::Real;
  return result;
}

Value as_value(Term result) { return result->sort == Sort::Bool ? truth(result) : number(result); }

auto on_integers(Formula formula) {
  return [=](const Operands& x) {
    const Term left = x.integer_at(0);
    return as_value(formula(x, left, x.values.size() > 1 ? x.integer_at(1) : left));
  };
}

auto on_reals(Formula formula) {
  return [=](const Operands& x) {
    const Term result = applied_to_numbers(x, formula);
    return x.operation.yield() == sema::Yield::Real ? Value({Kind::Real}, to_real(result))
                                                    : as_value(result);
  };
}

/// As CoreASM's operators: undef for an undef operand, and a failure for any other that is no
/// number.
auto lifted(Formula formula) {
  return [=](const Operands& x) {
    x.expect_all(is_numeric);
    return x.undef_if(x[0].is(Kind::Undef) | x.values.back().is(Kind::Undef),
                      [&] { return as_value(applied_to_numbers(x, formula)); });
  };
}

/// As CoreASM's Math functions: undef for any operand that is no number.
auto math_function(Formula formula) {
  return [=](const Operands& x) {
    return x.undef_if(!(is_number(x[0]) & is_number(x.values.back())),
                      [&] { return as_value(applied_to_numbers(x, formula)); });
  };
}

auto number_test(Term (*test)(Term)) {
  return [=](const Operands& x) { return truth(is_number(x[0]) & test(number_in(x[0]))); };
}

Term has_parity(Term number, std::int64_t parity) {
  return is_whole(number) & equal(modulo(floor_of(number), integer(2)), integer(parity));
}

}  // namespace

Value add_numbers(const Operands& operands) { return lifted(sum)(operands); }

void add_arithmetic(OperationTable& table) {
  namespace asmetal = op::asmetal;
  namespace coreasm = op::coreasm;
  using Rows = std::initializer_list<std::pair<const sema::Operation*, Formula>>;
  // clang-format off
  for (const auto& [operation, formula] : Rows{
           {&op::kIntAdd, sum}, {&op::kIntSubtract, difference}, {&op::kIntMultiply, product},
           {&op::kIntDivide, integer_quotient}, {&op::kIntRemainder, integer_remainder},
           {&op::kIntNegate, negation}, {&op::kIntAbs, magnitude}, {&op::kIntIdentity, same},
           {&op::kIntMin, least}, {&op::kIntMax, greatest},
           {&op::kIntLess, below}, {&op::kIntLessEqual, not_above},
           {&op::kIntGreater, above}, {&op::kIntGreaterEqual, not_below}}) {
    table[operation] = on_integers(formula);
  }
  for (const auto& [operation, formula] : Rows{
           {&op::kRealAdd, sum}, {&op::kRealSubtract, difference}, {&op::kRealMultiply, product},
           {&op::kRealDivide, ratio}, {&asmetal::kRealPower, power},
           {&op::kRealNegate, negation}, {&asmetal::kRealAbs, magnitude}, {&op::kToReal, same},
           {&asmetal::kRealMin, least}, {&asmetal::kRealMax, greatest},
           {&op::kRealLess, below}, {&op::kRealLessEqual, not_above},
           {&op::kRealGreater, above}, {&op::kRealGreaterEqual, not_below},
           {&asmetal::kRoundDown, rounded_down}, {&asmetal::kTruncate, rounded_inwards},
           {&asmetal::kRoundNearest, rounded_half_up}}) {
    table[operation] = on_reals(formula);
  }
  for (const auto& [operation, formula] : Rows{
           {&op::kNumberSubtract, difference}, {&op::kNumberMultiply, product},
           {&op::kNumberDivide, ratio}, {&op::kNumberFloorDivide, floor_ratio},
           {&op::kNumberRemainder, real_remainder}, {&op::kNumberPower, power},
           {&op::kNumberNegate, negation},
           {&op::kNumberLess, below}, {&op::kNumberLessEqual, not_above},
           {&op::kNumberGreater, above}, {&op::kNumberGreaterEqual, not_below}}) {
    table[operation] = lifted(formula);
  }
  for (const auto& [operation, formula] : Rows{
           {&coreasm::kAddToSum, sum}, {&coreasm::kAbs, magnitude}, {&coreasm::kSignum, sign},
           {&coreasm::kFloor, rounded_down}, {&coreasm::kCeil, rounded_up},
           {&coreasm::kRound, rounded_half_up}, {&coreasm::kPow, power},
           {&coreasm::kMin, least}, {&coreasm::kMax, greatest}}) {
    table[operation] = math_function(formula);
  }
  // clang-format on
  table[&op::kLiftedIntLess] = [](const Operands& x) {
    return x.undef_if(x[0].is(Kind::Undef), [&] { return on_integers(below)(x); });
  };
  table[&op::kLiftedIntGreaterEqual] = [](const Operands& x) {
    const Term bound = x.integer_at(1);
    return x.undef_if(x[0].is(Kind::Undef), [&] { return truth(at_most(bound, x.integer_at(0))); });
  };
  table[&coreasm::kIsFinite] = number_test([](Term) { return boolean(true); });
  table[&coreasm::kIsWhole] = number_test(is_whole);
  table[&coreasm::kIsNatural] =
      number_test([](Term number) { return is_whole(number) & at_most(integer(1), number); });
  table[&coreasm::kIsEven] = number_test([](Term number) { return has_parity(number, 0); });
  table[&coreasm::kIsOdd] = number_test([](Term number) { return has_parity(number, 1); });
}

}  // namespace asmc::solver
