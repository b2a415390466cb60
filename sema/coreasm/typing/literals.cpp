#include "sema/coreasm/typing/literals.h"

#include <cmath>

namespace asmc::sema::coreasm::typing {

std::optional<double> number_in(const ast::Term& term) {
  const auto* unary = ast::dyn_cast<ast::UnaryTerm>(&term);
  const bool is_negative = unary != nullptr && unary->op == ast::UnaryOperator::Minus;
  const auto* number = ast::dyn_cast<ast::NumberLiteral>(is_negative ? unary->operand : &term);
  if (number == nullptr) return std::nullopt;
  return is_negative ? -number->value : number->value;
}

std::optional<bool> is_within(const ast::Term& term, TypeRef type) {
  const std::optional<double> value = number_in(term);
  if (!value || !type->is(Kind::Interval)) return std::nullopt;
  const auto& range = *ast::cast<ast::RangeTerm>(type->range->range);
  const std::optional<double> low = number_in(*range.low);
  const std::optional<double> high = number_in(*range.high);
  if ((low && *value < *low) || (high && *value > *high)) return false;
  if (!low || !high || range.step != nullptr || std::floor(*low) != *low) return std::nullopt;
  return std::floor(*value) == *value;
}

}  // namespace asmc::sema::coreasm::typing
