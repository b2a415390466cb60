#include "lowering/timing/arithmetic.h"

#include <optional>
#include <vector>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/operations.h"

namespace asmc::loops::timing {
namespace {

bool is_any_of(const Operation& operation, std::initializer_list<const Operation*> candidates) {
  return llvm::is_contained(candidates, &operation);
}

Shape shape_from(const sema::Node& node, llvm::ArrayRef<Shape> shapes) {
  std::vector<Node> operands(shapes.size());
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    operands[index].shape = shapes[index];
    const sema::Node& operand = node.children[index];
    if (operand.kind == sema::NodeKind::Literal) operands[index].constant = operand.get<Constant>();
  }
  return result_shape(*node.get<const Operation*>(), operands);
}

Bounds plus(Bounds left, Bounds right) { return {left.low + right.low, left.high + right.high}; }

/// Only its numbers matter.
Estimate negated(const Estimate& estimate) {
  Estimate result{.plain = estimate.plain.only(kinds::kNumber)};
  result.plain.bounds = {-result.plain.bounds.high, -result.plain.bounds.low};
  for (const auto& [form, offset] : estimate.forms) {
    result.add(form.negated(), {-offset.high, -offset.low});
  }
  return result;
}

/// The alternatives of a sum that involve a reading.
class Sum {
 public:
  explicit Sum(Demands& demands) : demands_(demands) {}

  Estimate of(const Estimate& left, const Estimate& right) && {
    for (const auto& [form, offset] : left.forms) {
      add_plain(form, offset, right.plain);
      for (const auto& [other, more] : right.forms) add_forms(form, other, plus(offset, more));
    }
    for (const auto& [form, offset] : right.forms) add_plain(form, offset, left.plain);
    return std::move(result_);
  }

 private:
  void lose(const Form& form) {
    demands_.expose(form);
    result_.plain = Shape::of_kinds(kinds::kNumber);
  }

  void add_plain(const Form& form, Bounds offset, const Shape& plain) {
    if (!plain.may_be(kinds::kNumber)) return;
    // How a fraction is rounded depends on the size of what it is added to.
    if (plain.fractional) return lose(form);
    result_.add(form, plus(offset, plain.bounds));
  }

  void add_forms(const Form& left, const Form& right, Bounds offset) {
    if (right.is_difference() || left.is_difference()) {
      demands_.expose(right.is_difference() ? right : left);
      return result_.add(right.is_difference() ? left : right, kAnyOffset);
    }
    const Form both =
        left.added ? Form{left.added, right.subtracted} : Form{right.added, left.subtracted};
    if (both.added && both.subtracted && both.added->unit == both.subtracted->unit) {
      return result_.add(both, offset);
    }
    lose(left);
  }

  Demands& demands_;
  Estimate result_;
};

void compare(const Estimate& left, const Estimate& right, Demands& demands) {
  const Estimate difference = Sum(demands).of(left, negated(right));
  for (const auto& [form, offset] : difference.forms) demands.compare(form, offset);
}

std::optional<std::int64_t> positive_constant(const Estimate& estimate) {
  const std::optional<Constant> constant = estimate.shape().constant();
  const auto* number = constant ? std::get_if<std::int64_t>(&*constant) : nullptr;
  return number != nullptr && *number > 0 ? std::optional(*number) : std::nullopt;
}

// A clock times a constant, or divided by one, is a clock of another unit.
std::optional<Estimate> rescale(const Operation& operation, const Estimate& left,
                                const Estimate& right, Demands& demands) {
  const bool multiplies = is_any_of(operation, {&op::kIntMultiply, &op::kNumberMultiply});
  const bool divides = is_any_of(operation, {&op::kIntDivide, &op::kNumberFloorDivide});
  if (!multiplies && !divides &&
      !is_any_of(operation, {&op::kIntRemainder, &op::kNumberRemainder})) {
    return std::nullopt;
  }
  if (multiplies && left.forms.empty()) return rescale(operation, right, left, demands);
  const std::optional<std::int64_t> factor = positive_constant(right);
  if (!factor) return std::nullopt;
  const auto most = static_cast<double>(*factor - 1);
  Estimate result;
  for (const auto& [form, offset] : left.forms) {
    if (form.subtracted || !form.added || !form.added->is_present || offset != Bounds{0, 0}) {
      return std::nullopt;
    }
    Reading clock = *form.added;
    if (multiplies ? clock.unit % *factor != 0
                   : __builtin_mul_overflow(clock.unit, *factor, &clock.unit)) {
      return std::nullopt;
    }
    if (multiplies) clock.unit /= *factor;
    demands.note_unit(clock.unit);
    if (multiplies || divides) {
      result.add({clock}, {multiplies ? -most : 0, 0});
    } else {
      result.plain = Shape::integers({0, most});
    }
  }
  return result;
}

/// The alternatives of the result that involve a reading. None if it cannot follow them.
std::optional<Estimate> follow(const Operation& operation, const Estimate& left,
                               const Estimate& right, Demands& demands) {
  if (is_any_of(operation, {&op::kIntAdd, &op::kPlus})) return Sum(demands).of(left, right);
  if (is_any_of(operation, {&op::kIntSubtract, &op::kNumberSubtract})) {
    return Sum(demands).of(left, negated(right));
  }
  if (is_any_of(operation, {&op::kIntNegate, &op::kNumberNegate})) {
    return Estimate{.forms = negated(left).forms};
  }
  if (&operation == &op::kIntIdentity) return Estimate{.forms = left.forms};
  if (is_any_of(operation, {&op::kIntMin, &op::kIntMax, &op::coreasm::kMin, &op::coreasm::kMax})) {
    compare(left, right, demands);
    Estimate either = left;
    either.include(right);
    return either;
  }
  if (is_any_of(operation, {&op::kIntAbs, &op::coreasm::kAbs})) {
    compare(left, {.plain = Shape::integers({0, 0})}, demands);
    Estimate either{.forms = left.forms};
    either.include({.forms = negated(left).forms});
    return either;
  }
  return rescale(operation, left, right, demands);
}

}  // namespace

Estimate operate(const sema::Node& node, llvm::ArrayRef<Estimate> operands, Demands& demands) {
  const Operation& operation = *node.get<const Operation*>();
  std::vector<Shape> shapes;
  std::vector<Shape> plain;
  bool has_forms = false;
  for (const Estimate& operand : operands) {
    shapes.push_back(operand.shape());
    plain.push_back(operand.plain);
    has_forms = has_forms || !operand.forms.empty();
  }
  Estimate result{.plain = shape_from(node, shapes)};
  if (is_any_of(operation, {&op::kPrint, &op::kDebug, &op::kHasKind, &op::kIsTrue})) return result;

  const bool makes_text = is_any_of(operation, {&op::kFormat, &op::kPlus}) &&
                          result.plain.may_be(sema::kind_mask(ValueKind::String));
  for (const Estimate& operand : operands) {
    if (makes_text) {
      result.printed.insert(operand.printed.begin(), operand.printed.end());
      for (const auto& [form, offset] : operand.forms) result.printed.insert(form);
    } else {
      demands.expose(Estimate{.printed = operand.printed});
    }
  }
  if (!has_forms || &operation == &op::kFormat) return result;
  if (&operation == &op::kEqual || as_comparison(operation)) {
    compare(operands.front(), operands.back(), demands);
  } else if (const auto timed = follow(operation, operands.front(), operands.back(), demands)) {
    result.plain = join(result.plain.without(kinds::kNumber), shape_from(node, plain));
    result.include(*timed);
  } else {
    for (const Estimate& operand : operands) demands.expose(operand);
  }
  return result;
}

}  // namespace asmc::loops::timing
