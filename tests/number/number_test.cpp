#include "number/arithmetic.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/spectrum.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"
#include "tape/ball_ops.hpp"

namespace ratecheck::test {
namespace {

Fraction exactly(double value) { return Fraction::from_double(value); }
Fraction exactly(DoubleDouble value) { return exactly(value.high) + exactly(value.low); }

// Any size from below the subnormals to beyond overflow, and often an ordinary one.
Fraction any_fraction() {
  const auto draw = [](long low, long high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high));
  };
  const long exponent = draw(0, 3) == 0 ? draw(-1100, 1040) : draw(-3, 3);
  return Fraction(draw(-1000000, 1000000), draw(1, 1000000)) * power_of_two(exponent);
}

// A ball, and a point of it: the midpoint or an end.
template <class Number>
std::pair<HardwareBall<Number>, Fraction> ball_and_point(const Fraction& near) {
  HardwareBall<Number> ball = to_hardware<Number>(near);
  if (!(ball.radius < infinity)) return {ball, near};
  ball.radius =
      std::abs(leading(ball.midpoint)) * *rc::gen::element(0.0, 0.0, 1e-30, 1e-12, 0.25, 1.0);
  return {ball, exactly(ball.midpoint) + *rc::gen::element(-1, 0, 1) * exactly(ball.radius)};
}

template <class Number>
void hardware_operations_enclose(int& finite) {
  const Fraction first = any_fraction();
  const auto [a, x] = ball_and_point<Number>(first);
  // Nearly opposite operands cancel.
  const auto [b, y] = ball_and_point<Number>(
      *rc::gen::inRange(0, 4) == 0 ? -first * (1 + power_of_two(-70)) : any_fraction());
  const auto encloses = [&](HardwareBall<Number> ball, const Fraction& value) {
    if (!(ball.radius < infinity)) return true;
    ++finite;
    return std::isfinite(leading(ball.midpoint)) &&
           abs(exactly(ball.midpoint) - value) <= exactly(ball.radius);
  };
  RC_ASSERT(encloses(to_hardware<Number>(first), first));
  RC_ASSERT(encloses(ball_ops::add(a, b), x + y));
  RC_ASSERT(encloses(ball_ops::multiply(a, b), x * y));
  RC_ASSERT((y == 0 ? !(ball_ops::divide(a, b).radius < infinity)
                    : encloses(ball_ops::divide(a, b), x / y)));
  RC_ASSERT(encloses(ball_ops::max(a, b), std::max(x, y)));
  RC_ASSERT(encloses(ball_ops::min(a, b), std::min(x, y)));
  RC_ASSERT(encloses(ball_ops::abs(a), abs(x)));
  RC_ASSERT(encloses(ball_ops::sqrt_of_nonnegative(ball_ops::multiply(a, a)), abs(x)));
  RC_ASSERT(x > 0 || !(ball_ops::sqrt(a).radius < infinity));
}

TEST(Number, HardwareBallsContainTheExactResult) {
  int finite = 0;
  EXPECT_TRUE(seeded(3000, [&] { hardware_operations_enclose<double>(finite); }));
  EXPECT_TRUE(seeded(3000, [&] { hardware_operations_enclose<DoubleDouble>(finite); }));
  EXPECT_GT(finite, 30000);
}

TEST(Number, DecimalsRoundOutwards) {
  EXPECT_TRUE(seeded(300, [] {
    const Fraction value = any_fraction();
    const int digits = *rc::gen::inRange(2, 30);
    const auto read = [&](Rounding rounding) {
      return Fraction(read_numeral(decimal(Ball(value), digits, rounding), {}));
    };
    RC_ASSERT(read(Rounding::down) <= value && value <= read(Rounding::up));
    RC_ASSERT(read(Rounding::up) - read(Rounding::down) <=
              abs(value) * 500 / power(Fraction(10), digits));
  }));
}

TEST(Number, SumsOfRootsHaveADecidedSign) {
  const ArithmeticScope scope(with_bits(64, true));
  const auto root = [](long n) { return sqrt(Real(n)); };
  EXPECT_EQ(equal(root(2) + root(8), root(18)), Truth::yes);
  EXPECT_EQ(equal(power(root(2) + root(3), 2), 5 + root(24)), Truth::yes);
  EXPECT_EQ(equal(1 / (root(3) - root(2)), root(3) + root(2)), Truth::yes);
  EXPECT_EQ(less(root(2) + root(8), root(18) + power(Real(10), -200)), Truth::yes);
  // sqrt is strictly concave; here the gap is about 10^-46.
  const Real n = power(Real(10), 30);
  EXPECT_EQ(less(sqrt(n + 1) + sqrt(n + 3), 2 * sqrt(n + 2)), Truth::yes);
}

TEST(Number, LowerBoundsSurviveArithmeticAndDecideNoMore) {
  const Real huge = Real::at_least(1000);
  EXPECT_EQ(less(1999, 2 * huge), Truth::yes);
  EXPECT_EQ(less(2001, 2 * huge), Truth::unknown);
  EXPECT_EQ(less(0, huge - huge), Truth::unknown);
  EXPECT_EQ(less(-2 * huge, -5000), Truth::unknown);
  EXPECT_EQ(less(1 / huge, Fraction(1, 999)), Truth::yes);
  EXPECT_TRUE(identical(min(huge, 7), 7));
}

TEST(Number, SemidefinitenessComesWithAWitness) {
  EXPECT_TRUE(seeded(300, [] {
    const auto d = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(1, 11));
    ExactMatrix B = ExactMatrix::scaled_identity(d, 0);
    for (std::size_t i = 0; i + 1 < d; ++i) {
      for (Fraction& entry : B[i]) entry = *rc::gen::resize(100, rc::gen::inRange(-2, 3));
    }
    // The last row of B is 0, so B'B is singular, and the least push makes it indefinite.
    RC_ASSERT(is_semidefinite(transpose(B) * B));
    const ExactMatrix M = transpose(B) * B - ExactMatrix::scaled_identity(d, power_of_two(-300));
    const std::optional<ExactVector> v = negative_direction(M);
    RC_ASSERT(v.has_value() && dot(M * *v, *v) < 0);
  }));
  const ExactMatrix saddle{{{0, 1}, {1, 0}}};
  EXPECT_LT(dot(saddle * *negative_direction(saddle), *negative_direction(saddle)), 0);
}

// The second difference on n points has the eigenvalues 2 - 2 cos(k pi/(n+1)).
TEST(Number, EigenvaluesAreEnclosedTightly) {
  for (const std::size_t n : {2, 3, 6, 40}) {
    ExactMatrix M = ExactMatrix::scaled_identity(n, 2);
    for (std::size_t i = 1; i < n; ++i) M[i][i - 1] = M[i - 1][i] = -1;
    const double spread = 2 * std::cos(M_PI / static_cast<double>(n + 1));
    for (const auto& [value, expected] :
         {std::pair(largest_eigenvalue(M), 2 + spread), {least_eigenvalue(M), 2 - spread}}) {
      const Ball distance = abs(value.ball() - Ball::from_double(expected));
      EXPECT_LT(distance.upper_double(), 1e-9) << n;
      EXPECT_LT(distance.lower().approximate(), 1e-14) << n;
    }
  }
}

}  // namespace
}  // namespace ratecheck::test
