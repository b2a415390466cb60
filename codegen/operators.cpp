// Expressions with C++'s own operators.

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "absl/strings/str_cat.h"
#include "codegen/expression.h"

namespace asmc::codegen {
namespace {

/// From the loosest to the tightest.
enum class Precedence : std::uint8_t {
  Unknown,
  Conditional,
  Connective,
  Comparison,
  Sum,
  Product,
  Negation,
  Primary,
};

struct Operator {
  std::string_view symbol;
  Precedence precedence;
  /// For a comparison. None is of reals, so each has one.
  std::string_view opposite;
};

// Each symbol comes before those that it begins with.
constexpr Operator kKnownOperators[] = {{"?", Precedence::Conditional},
                                        {"&&", Precedence::Connective},
                                        {"||", Precedence::Connective},
                                        {"==", Precedence::Comparison, "!="},
                                        {"!=", Precedence::Comparison, "=="},
                                        {"<=", Precedence::Comparison, ">"},
                                        {">=", Precedence::Comparison, "<"},
                                        {"<", Precedence::Comparison, ">="},
                                        {">", Precedence::Comparison, "<="},
                                        {"+", Precedence::Sum},
                                        {"-", Precedence::Sum},
                                        {"*", Precedence::Product},
                                        {"/", Precedence::Product},
                                        {"%", Precedence::Product},
                                        {"!", Precedence::Negation}};

Operator operator_starting(std::string_view text) {
  const auto* found = std::ranges::find_if(
      kKnownOperators, [&](const Operator& each) { return text.starts_with(each.symbol); });
  return found == std::end(kKnownOperators) ? Operator{"", Precedence::Unknown} : *found;
}

Operator outermost(const Expression& expression) {
  if (expression.operator_at)
    return operator_starting(std::string_view(expression.text).substr(*expression.operator_at));
  return {"", expression.is_compound ? Precedence::Unknown : Precedence::Primary};
}

std::string operand_of(const Operator& outer, const Expression& operand, bool is_left) {
  const Operator inner = outermost(operand);
  bool is_clear = outer.precedence != Precedence::Unknown && inner.precedence > outer.precedence;
  if (outer.precedence == Precedence::Connective) {
    is_clear = is_clear || inner.symbol == outer.symbol;
  } else if (outer.precedence == Precedence::Comparison) {
    is_clear = is_clear && inner.precedence != Precedence::Negation;
  } else if (outer.precedence == Precedence::Sum || outer.precedence == Precedence::Product) {
    is_clear = is_clear || (is_left && inner.precedence == outer.precedence);
  }
  return is_clear ? operand.text : operand.operand();
}

}  // namespace

Expression infix(const Expression& left, std::string_view symbol, const Expression& right,
                 Form form) {
  const Operator outer = operator_starting(symbol);
  std::string text = operand_of(outer, left, true) + " ";
  const std::size_t position = text.size();
  text.append(symbol).append(" ").append(operand_of(outer, right, false));
  return {std::move(text), form, left.is_ordered || right.is_ordered, true, position};
}

Expression negated(const Expression& truth) {
  const Operator known = outermost(truth);
  if (known.precedence == Precedence::Negation)
    return {truth.text.substr(1), Form::Bool, truth.is_ordered};
  if (known.precedence != Precedence::Comparison)
    return {"!" + truth.operand(), Form::Bool, truth.is_ordered, true, 0};
  Expression opposite = truth;
  opposite.text.replace(truth.operator_at.value_or(0), known.symbol.size(), known.opposite);
  return opposite;
}

Expression conditional(const Expression& guard, const Expression& yes, const Expression& no) {
  const Operator outer = operator_starting("?");
  std::string text = operand_of(outer, guard, true) + " ";
  const std::size_t position = text.size();
  absl::StrAppend(&text, "? ", operand_of(outer, yes, false), " : ",
                  outermost(no).symbol == "?" ? no.text : operand_of(outer, no, false));
  return {std::move(text), yes.form, guard.is_ordered || yes.is_ordered || no.is_ordered, true,
          position};
}

}  // namespace asmc::codegen
