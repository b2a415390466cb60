// The lattice laws of shapes, and that the inferred bounds of arithmetic hold its real results.

#include "lowering/ir/shape.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "lowering/analysis/operation_shapes.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

constexpr int kTrials = 2000;

class Draw {
 public:
  // Near a power of two, where the representations change.
  std::int64_t integer() {
    const std::int64_t base = std::int64_t{1} << (random_() % 63);
    return (random_() % 2 == 0 ? base : -base) + static_cast<std::int64_t>(random_() % 5) - 2;
  }

  Shape shape(int depth = 2) {
    switch (random_() % (depth == 0 ? 5 : 8)) {
      case 0:
        return Shape::undef();
      case 1:
        return Shape::of(random_() % 2 == 0);
      case 2:
        return Shape::of(integer());
      case 3:
        return Shape::of(sema::Element{{0}, static_cast<std::uint32_t>(random_() % 4)});
      case 4:
        return Shape::any_number();
      case 5:
        return Shape::collection(sema::kind_mask(ValueKind::Set), shape(depth - 1));
      case 6:
        return Shape::record(sema::kind_mask(ValueKind::Tuple),
                             {shape(depth - 1), shape(depth - 1)});
      default:
        return join(shape(depth - 1), shape(depth - 1));
    }
  }

 private:
  std::mt19937_64 random_{1};
};

TEST(Shape, JoinIsTheLeastUpperBoundInAnyOrder) {
  Draw draw;
  for (int trial = 0; trial < kTrials; ++trial) {
    const std::array shapes{draw.shape(), draw.shape(), draw.shape()};
    const auto& [a, b, c] = shapes;
    EXPECT_EQ(join(a, b), join(b, a));
    EXPECT_EQ(join(join(a, b), c), join(a, join(b, c)));
    EXPECT_TRUE(is_within(a, join(a, b)));
    EXPECT_TRUE(is_within(join(a, b), widen(a, join(a, b), {})));
  }
}

TEST(Shape, IntegerResultsLieWithinTheirInferredBounds) {
  Draw draw;
  for (int trial = 0; trial < kTrials; ++trial) {
    const std::int64_t left = draw.integer();
    const std::int64_t right = draw.integer();
    const std::array operands{Node{.shape = join(Shape::of(left), Shape::of(draw.integer()))},
                              Node{.shape = join(Shape::of(right), Shape::of(draw.integer()))}};
    const auto expect_holds = [&](const Operation& operation, std::int64_t result) {
      const Shape shape = result_shape(operation, operands);
      EXPECT_TRUE(shape.may_be(kinds::kInteger) &&
                  shape.bounds.contains(static_cast<double>(result)))
          << operation.name() << " of " << left << " and " << right;
    };
    std::int64_t result = 0;
    if (!__builtin_add_overflow(left, right, &result)) expect_holds(op::kIntAdd, result);
    if (!__builtin_sub_overflow(left, right, &result)) expect_holds(op::kIntSubtract, result);
    if (!__builtin_mul_overflow(left, right, &result)) expect_holds(op::kIntMultiply, result);
    if (right == 0) continue;
    expect_holds(op::kIntDivide, left / right);
    expect_holds(op::kIntRemainder, left % right);
  }
}

TEST(Shape, TheLeastIntegerRulesOutTheSparePattern) {
  EXPECT_EQ(form_of(join(Shape::integers({0, kIntegerLimit}), Shape::undef())), Form::MaybeInt);
  EXPECT_EQ(form_of(join(Shape::of_kinds(kinds::kInteger), Shape::undef())), Form::Value);
}

}  // namespace
}  // namespace asmc::loops
