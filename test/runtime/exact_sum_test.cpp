#include <asmc/exact_sum.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>
#include <vector>

namespace asmc::rt {
namespace {

constexpr double kLargest = std::numeric_limits<double>::max();
constexpr double kTiniest = std::numeric_limits<double>::denorm_min();
constexpr double kEndless = std::numeric_limits<double>::infinity();

double sum_of(const std::vector<double>& terms) {
  ExactSum sum;
  for (const double term : terms) sum.add(term);
  return sum.rounded();
}

TEST(ExactSum, IsRoundedOnlyOnce) {
  EXPECT_EQ(sum_of({}), 0);
  EXPECT_EQ(sum_of({0.1, 0.2, 0.3}), 0.6);
  EXPECT_EQ(sum_of({1e100, 1, -1e100}), 1);
  EXPECT_EQ(sum_of({kLargest, kLargest, -kLargest}), kLargest);
  EXPECT_EQ(sum_of({-kLargest, -kLargest}), -kEndless);
  EXPECT_EQ(sum_of({kTiniest, 1, kTiniest, -1}), 2 * kTiniest);
}

TEST(ExactSum, BreaksATieByTheLeastTerm) {
  EXPECT_EQ(sum_of({0x1p53, 1}), 0x1p53);
  EXPECT_EQ(sum_of({0x1p53, 1, kTiniest}), 0x1p53 + 2);
  EXPECT_EQ(sum_of({-0x1p53, -3}), -0x1p53 - 4);
  EXPECT_EQ(sum_of({-0x1p53, -3, kTiniest}), -0x1p53 - 2);
}

TEST(ExactSum, TakesBackWhatIsNotFinite) {
  ExactSum sum;
  for (const double term : {2.5, kEndless, -kEndless, std::nan("")}) sum.add(term);
  sum.subtract(std::nan(""));
  EXPECT_TRUE(std::isnan(sum.rounded()));
  sum.subtract(kEndless);
  EXPECT_EQ(sum.rounded(), -kEndless);
  sum.subtract(-kEndless);
  EXPECT_EQ(sum.rounded(), 2.5);
}

// The hardware rounds the sum of two terms just once.
TEST(ExactSum, OfTwoTermsAmongOthersThatAreTakenBackIsTheirSum) {
  std::mt19937_64 random(9);
  const auto draw = [&](int exponent) {
    return std::ldexp(static_cast<double>(static_cast<std::int64_t>(random())), exponent - 63);
  };
  const auto any_exponent = [&] { return static_cast<int>(random() % 2098) - 1074; };
  for (int round = 0; round < 20'000; ++round) {
    const int exponent = any_exponent();
    const double first = draw(exponent);
    const double second = draw(exponent - static_cast<int>(random() % 70));
    const double others[] = {draw(any_exponent()), draw(any_exponent())};
    ExactSum sum;
    for (const double term : {others[0], first, others[1], second}) sum.add(term);
    for (const double term : others) sum.subtract(term);
    ASSERT_EQ(sum.rounded(), first + second);
  }
}

}  // namespace
}  // namespace asmc::rt
