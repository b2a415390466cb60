// C++ expressions, and the conversions between the forms in which they hold a value.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lowering/ir/form.h"
#include "lowering/ir/shape.h"

namespace asmc::codegen {

using loops::Form;

struct Expression {
  std::string text;
  Form form = Form::Value;
  /// It may fail or have an effect, so it must be evaluated once and in its turn.
  bool is_ordered = false;
  /// It has an operator outside any parentheses.
  bool is_compound = false;
  /// Where the outermost operator stands in the text, if one of the functions below has put it
  /// there.
  std::optional<std::size_t> operator_at;
  /// It is a variable that nothing else mentions, so its user may assign it.
  bool is_scratch = false;

  /// The text, fit to stand beside an operator.
  std::string operand() const { return is_compound ? "(" + text + ")" : text; }
};

// operators.cpp. These add parentheses only where C++, or a reader, needs them.
Expression infix(const Expression& left, std::string_view symbol, const Expression& right,
                 Form form);
Expression negated(const Expression& truth);
Expression conditional(const Expression& guard, const Expression& yes, const Expression& no);

const char* type_name(Form form);

/// Whether converting must first check the value's kind.
bool needs_check(Form from, const loops::Shape& shape, Form to);
/// `site` is only used by a conversion that needs a check.
Expression convert(Expression from, const loops::Shape& shape, Form to, const std::string& site);

std::string comma_separated(const std::vector<Expression>& expressions);
bool any_ordered(const std::vector<Expression>& expressions);
/// The expressions, which must be boxed, as one `rt::Items`.
std::string as_items(const std::vector<Expression>& expressions);

}  // namespace asmc::codegen
