// The shortcuts for large matrices, against plain sums and known spectra.
#include <random>

#include "number/arithmetic.hpp"
#include "number/elimination.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(WideProduct, IsOrEnclosesThePlainSum) {
  constexpr std::size_t d = 9;
  std::mt19937 random(1);
  const auto draw = [&](long most) { return static_cast<long>(random() % (2 * most + 1)) - most; };
  for (int round = 0; round < 60; ++round) {
    ExactMatrix a = ExactMatrix::scaled_identity(d, 0);
    ExactVector x(d);
    for (std::size_t j = 0; j < d; ++j) {
      for (std::size_t i = 0; i < d; ++i)
        a[i][j] =
            Fraction(draw(i == 0 ? 2'000'000'000 : 999), i == 1 ? 3000 + draw(999) : 4 + draw(3));
      if (round % 3 != 0 || j == 4)
        x[j] = draw(99) / (power(Fraction(7), round * 10) + round % 2 * static_cast<long>(j));
    }
    for (const Arithmetic& tier : {Arithmetic{128, false, 1024}, Arithmetic{256, true}}) {
      const ArithmeticScope scope(tier);
      const RealVector image = to_real(a) * to_real(x);
      for (std::size_t i = 0; i < d; ++i) {
        Fraction sum = 0;
        Fraction size = 0;
        for (std::size_t j = 0; j < d; ++j) sum += a[i][j] * x[j], size += abs(a[i][j] * x[j]);
        if (tier.exact || image[i].fraction() != nullptr) {
          EXPECT_TRUE(identical(image[i], Real(sum))) << round;
          continue;
        }
        const Fraction radius = image[i].ball().radius().to_fraction();
        EXPECT_TRUE(abs(image[i].ball().to_fraction() - sum) <= radius) << round;
        EXPECT_TRUE(radius <= size * power_of_two(-110)) << round;
      }
    }
  }
}

// Each partial sum passes a machine word, and the last term takes it back.
TEST(WideProduct, ASumThatCancelsIsAnOrdinaryNumber) {
  const ArithmeticScope scope({256, true});
  const Fraction large = power_of_two(60);
  for (const long rest : {0, 1, -7}) {
    ExactMatrix a = ExactMatrix::scaled_identity(8, 1);
    a[0] = {1, 1000, -1000, 0, 0, 0, 0, 0};
    const RealVector image = to_real(a) * to_real(ExactVector{rest, large, large, 1, 1, 1, 1, 1});
    ASSERT_NE(image[0].fraction(), nullptr);
    EXPECT_TRUE(image[0].fraction()->is_small());
    EXPECT_EQ(*image[0].fraction(), Fraction(rest));
  }
}

TEST(WideProduct, ZeroDoesNotHideAnEntryThatMayNotExist) {
  RealMatrix a = RealMatrix::scaled_identity(8, 1);
  a[0][5] = Real::anything();
  EXPECT_FALSE((a * to_real(unit_vector(8, 0)))[0].ball().is_finite());
}

// d I - (all ones) has the eigenvalues d and 0.
TEST(Definiteness, ASignFarBelowADoublesRoundingIsSeen) {
  constexpr long d = 20;
  for (const long exponent : {-5, -38, -44, -50, -70}) {
    for (const long sign : {1, -1}) {
      ExactMatrix M{std::vector<ExactVector>(d, ExactVector(d, Fraction(-1, 3)))};
      for (std::size_t i = 0; i < d; ++i) M[i][i] += Fraction(d, 3) + sign * power_of_two(exponent);
      EXPECT_EQ(negative_direction(M).has_value(), sign < 0) << exponent;
    }
  }
}

}  // namespace
}  // namespace ratecheck::test
