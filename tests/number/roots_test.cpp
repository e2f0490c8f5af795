#include "number/roots.hpp"

#include <gtest/gtest.h>

namespace ratecheck::test {
namespace {

Univariate with_coefficients(const std::vector<Fraction>& highest_first) {
  Univariate sum;
  for (const Fraction& coefficient : highest_first)
    sum = sum * Univariate::variable() + Univariate(coefficient);
  return sum;
}

TEST(Roots, AreListedOnceAndInOrderAcrossFactors) {
  const Univariate square = with_coefficients({1, 0, -2});
  const std::vector<Algebraic> roots =
      Algebraic::roots_of(square * square * with_coefficients({1, 0, 0, -3}) *
                          with_coefficients({5, -7}) * with_coefficients({1, 0, 1}));
  const std::vector<double> expected{-1.41421356237, 1.4, 1.41421356237, 1.44224957031};
  ASSERT_EQ(roots.size(), expected.size());
  for (std::size_t i = 0; i < roots.size(); ++i) {
    roots[i].narrow_to(Fraction(1) / power_of_two(50));
    EXPECT_NEAR(roots[i].low().approximate(), expected[i], 1e-10);
    EXPECT_EQ(roots[i].sign_of(square), (std::vector{0, -1, 0, 1}[i]));
  }
}

// Mignotte's t^9 - 2 (1000 t - 1)^2 has two roots within 10^-16 of 1/1000, and one more.
TEST(Roots, ThatAreVeryCloseAreToldApart) {
  const std::vector<Algebraic> roots =
      Algebraic::roots_of(with_coefficients({1, 0, 0, 0, 0, 0, 0, -2'000'000, 4000, -2}));
  ASSERT_EQ(roots.size(), 3U);
  const Algebraic between(Fraction(1) / 1000);
  EXPECT_TRUE(roots[0] < between && between < roots[1] && roots[1] < roots[2]);
  EXPECT_FALSE(roots[0] == roots[1]);
}

}  // namespace
}  // namespace ratecheck::test
