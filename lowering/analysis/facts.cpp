#include "lowering/analysis/facts.h"

#include <algorithm>
#include <limits>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

Facts fact(const Node& node, Shape shape) {
  return node.kind == Kind::Variable ? Facts{{node.variable, std::move(shape)}} : Facts{};
}

// A variable keeps one fact, or each `either` would multiply them.
Facts both(Facts first, const Facts& second) {
  for (const auto& [variable, shape] : second) {
    const auto known = std::ranges::find(first, variable, &Facts::value_type::first);
    if (known == first.end()) {
      first.emplace_back(variable, shape);
    } else {
      known->second = meet(known->second, shape);
    }
  }
  return first;
}

Facts either(const Facts& first, const Facts& second) {
  Facts common;
  for (const auto& [variable, shape] : first) {
    for (const auto& [other, other_shape] : second) {
      if (variable == other) common.emplace_back(variable, join(shape, other_shape));
    }
  }
  return common;
}

Facts facts_of_equality(const Node& node, const Node& other, bool outcome) {
  if (outcome) return fact(node, meet(node.shape, other.shape));
  const auto excluded = other.shape.constant();
  return excluded ? fact(node, node.shape.without_constant(*excluded)) : Facts{};
}

Facts facts_of_comparison(const Node& guard, Comparison comparison, bool outcome) {
  if (!outcome) comparison = {comparison.larger, comparison.smaller, !comparison.is_strict};
  const Node& smaller = guard.children[comparison.smaller];
  const Node& larger = guard.children[comparison.larger];
  // A fractional operand has infinite bounds, and so says nothing, even when it is not a number.
  const double gap = comparison.is_strict ? 1 : 0;
  return both(
      fact(
          smaller,
          smaller.shape.only(kinds::kNumber).bounded({-kInfinity, larger.shape.bounds.high - gap})),
      fact(larger,
           larger.shape.only(kinds::kNumber).bounded({smaller.shape.bounds.low + gap, kInfinity})));
}

bool is_any_of(const Node& node, std::initializer_list<const Operation*> operations) {
  return llvm::is_contained(operations, node.operation);
}

bool is_variable(const Node& node) { return node.kind == Kind::Variable; }

// It looks through at most `depth` connectives.
Facts facts_within(const Node& guard, bool outcome, std::size_t depth) {
  if (guard.kind == Kind::Variable) return fact(guard, Shape::of(outcome));
  if ((guard.kind != Kind::Operate && guard.kind != Kind::ShortCircuit) || guard.children.empty())
    return {};
  const Node& first = guard.children.front();
  const Node& last = guard.children.back();
  if (is_any_of(guard, {&op::kNot, &op::kLiftedNot})) return facts_within(first, !outcome, depth);
  if (guard.is(op::kIsTrue))
    return outcome || fits(first.shape, Form::Bool) ? facts_within(first, outcome, depth) : Facts{};
  const bool is_and = is_any_of(guard, {&op::kAnd, &op::kStrictAnd, &op::kKleeneAnd});
  if (is_and || is_any_of(guard, {&op::kOr, &op::kStrictOr, &op::kKleeneOr})) {
    if (depth == 0) return {};
    Facts left = facts_within(first, outcome, depth - 1);
    const Facts right = facts_within(last, outcome, depth - 1);
    return is_and == outcome ? both(std::move(left), right) : either(left, right);
  }
  if (!is_variable(first) && !is_variable(last)) return {};
  if (guard.is(op::kEqual))
    return both(facts_of_equality(first, last, outcome), facts_of_equality(last, first, outcome));
  if (guard.is(op::kHasKind)) {
    const auto mask = static_cast<Kinds>(std::get<std::int64_t>(last.constant));
    return fact(first, first.shape.only(outcome ? mask : ~mask));
  }
  if (const auto comparison = as_comparison(*guard.operation))
    return facts_of_comparison(guard, *comparison, outcome);
  if (!outcome) return {};
  if (guard.is(op::kIsBetween)) {
    return fact(first, first.shape.only(kinds::kInteger)
                           .bounded({guard.children[1].shape.bounds.low, last.shape.bounds.high}));
  }
  return guard.is(op::kContains) ? fact(last, meet(last.shape, first.shape.item())) : Facts{};
}

}  // namespace

Facts facts_if(const Node& guard, bool outcome) {
  return facts_within(guard, outcome, std::numeric_limits<std::size_t>::max());
}

Facts facts_for_right_operand(const Node& connective) {
  // Each operand of a long chain learns only from its nearest ones, or the chain costs its square.
  constexpr std::size_t kNearestOperands = 8;
  const Node& left = connective.children[0];
  if (!fits(left.shape, Form::Bool) || plan_of<ShortCircuitPlan>(connective).asks_inputs) return {};
  return facts_within(left, connective.operation != &op::kKleeneOr, kNearestOperands);
}

Facts facts_after(const Node& operation) {
  Facts facts;
  for (std::size_t index = 0; index < operation.children.size(); ++index) {
    const Node& operand = operation.children[index];
    if (!is_variable(operand)) continue;
    if (operation.operation->operand(index) == sema::Operand::Int) {
      facts = both(std::move(facts), fact(operand, operand.shape.only(kinds::kInteger)));
    } else if (operation.is(op::kNumberRangeSize)) {
      facts = both(std::move(facts), fact(operand, operand.shape.only(kinds::kNumber)));
    }
  }
  return facts;
}

const Shape& Knowledge::shape_of(VariableId variable, const Program& program) const {
  for (const Lesson* lesson = latest_.get(); lesson != nullptr; lesson = lesson->earlier.get()) {
    if (lesson->variable.index == variable.index) return lesson->shape;
  }
  return program.variables[variable].shape;
}

void Knowledge::learn(const Facts& facts, const Program& program) {
  for (const auto& [variable, shape] : facts) {
    if (!program.is_fixed(variable)) continue;
    const Shape& known = shape_of(variable, program);
    Shape narrowed = meet(known, shape);
    if (narrowed != known)
      latest_ = std::make_shared<const Lesson>(Lesson{variable, std::move(narrowed), latest_});
  }
}

bool Knowledge::operator==(const Knowledge& other) const {
  const Lesson* left = latest_.get();
  const Lesson* right = other.latest_.get();
  for (; left != right; left = left->earlier.get(), right = right->earlier.get()) {
    if (left == nullptr || right == nullptr || left->variable != right->variable ||
        left->shape != right->shape) {
      return false;
    }
  }
  return true;
}

}  // namespace asmc::loops
