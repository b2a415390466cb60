#include "lowering/ir/form.h"

namespace asmc::loops {

bool fits(const Shape& shape, Form form) {
  switch (form) {
    case Form::Bool:
      return shape.is_only(kinds::kBool);
    case Form::Int:
      return shape.is_only(kinds::kInteger);
    case Form::Real:
      return shape.is_only(kinds::kReal);
    case Form::MaybeInt:
      return shape.is_only(kinds::kInteger | kinds::kUndef) && shape.bounds.low > -kIntegerLimit;
    case Form::Word:
      return shape.is_immediate();
    case Form::Value:
      break;
  }
  return true;
}

Form form_of(const Shape& shape) {
  if (shape.is_empty()) return Form::Word;
  for (const Form form : {Form::Bool, Form::Int, Form::Real, Form::Word, Form::MaybeInt}) {
    if (fits(shape, form)) return form;
  }
  return Form::Value;
}

Form form_of(sema::Operand operand) {
  switch (operand) {
    case sema::Operand::Bool:
      return Form::Bool;
    case sema::Operand::Int:
      return Form::Int;
    case sema::Operand::Real:
      return Form::Real;
    case sema::Operand::MaybeInt:
      return Form::MaybeInt;
    case sema::Operand::Word:
      return Form::Word;
    default:
      return Form::Value;
  }
}

Form result_form(const sema::Operation& operation) {
  if (operation.has(sema::kMayBeUndef)) return Form::Value;
  switch (operation.yield()) {
    case sema::Yield::Bool:
      return Form::Bool;
    case sema::Yield::Int:
    case sema::Yield::Size:
      return Form::Int;
    case sema::Yield::Real:
      return Form::Real;
    case sema::Yield::Word:
      return Form::Word;
    default:
      return Form::Value;
  }
}

std::optional<Run> run_of(const Shape& whole) {
  const Shape shape = whole.without(kinds::kUndef | kinds::kUnset);
  if (shape.is_empty()) return Run{std::int64_t{0}, 1};
  if (shape.kinds == kinds::kBool) return Run{false, 2};
  if (shape.kinds == kinds::kInteger && !shape.large) {
    return Run{static_cast<std::int64_t>(shape.bounds.low),
               shape.bounds.high - shape.bounds.low + 1};
  }
  if (shape.kinds != kinds::kElement) return std::nullopt;
  return Run{element_at(shape.elements.low),
             static_cast<double>(shape.elements.high - shape.elements.low) + 1};
}

}  // namespace asmc::loops
