// The verifier's numbers against Boost's decimal floats and against identities, in every tier.
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <random>

#include "ratecheck/rational.hpp"
#include "support/support.hpp"
#include "verify/linear.hpp"

namespace ratecheck::verifier {
namespace {

using Decimal = boost::multiprecision::number<boost::multiprecision::cpp_dec_float<200>,
                                              boost::multiprecision::et_off>;

void in_tier(std::size_t wanted, const std::function<void()>& task) {
  climb([&] {
    if (tier().index < wanted) throw Imprecise();
    task();
  });
}

// The enclosure holds the value, and is narrow enough for that to mean something.
void expect_encloses(const Real& real, const Decimal& value) {
  const Interval enclosure = real.enclosure();
  const Decimal unit = pow(Decimal(2), tier().bits);
  const Decimal slack = abs(value) * Decimal("1e-190");
  ASSERT_FALSE(enclosure.open);
  EXPECT_LE(Decimal(enclosure.low.str()) / unit, value + slack);
  EXPECT_GE(Decimal(enclosure.high.str()) / unit, value - slack);
  EXPECT_LE(Decimal((enclosure.high - enclosure.low).str()) / unit,
            (1 + abs(value)) * Decimal("1e-15"));
}

TEST(VerifierArithmetic, EnclosuresHoldTheValue) {
  std::mt19937 random(1);
  for (int i = 0; i < 40; ++i) {
    const long top = static_cast<long>(random() % 6001) - 3000;
    const long bottom = static_cast<long>(random() % 900) + 101;
    const long whole = static_cast<long>(random() % 1000) + 2;
    in_tier(i % 4 == 0 ? 1 : 0, [&] {
      const Real a = Real(top) / bottom;
      const Real b = ln(Real(whole)) - 7;
      const Decimal x = Decimal(top) / bottom;
      const Decimal y = log(Decimal(whole)) - 7;
      expect_encloses(b, y);
      expect_encloses(exp(a), exp(x));
      expect_encloses(ln(exp(b)), y);
      expect_encloses(a * b - sqrt(abs(a)) * b, x * y - sqrt(abs(x)) * y);
      expect_encloses(a / b + sqrt(-b), x / y + sqrt(-y));
      expect_encloses(power(b, 3) * power(b, -2), y);
      expect_encloses(power(-b, a / 10), pow(-y, x / 10));
      expect_encloses(max(a, b) + min(a, b) + floor(b) + 100 * ceil(b),
                      x + y + floor(y) + 100 * ceil(y));
    });
  }
}

TEST(VerifierArithmetic, FractionsAgreeWithBoosts) {
  std::mt19937 random(2);
  const auto smooth = [&] {
    Integer product = 1;
    for (auto count = random() % 60; count > 0; --count) product *= 1 + random() % 30;
    return product;
  };
  const auto boosts = [](const Fraction& a) { return Rational(a.top()) / Rational(a.bottom()); };
  for (int i = 0; i < 500; ++i) {
    const Fraction a(smooth() - smooth(), smooth());
    const Fraction b = i % 50 == 0 ? -a : Fraction(-smooth(), smooth());
    EXPECT_EQ((a + b).str(), (boosts(a) + boosts(b)).str());
    EXPECT_EQ((a * b).str(), (boosts(a) * boosts(b)).str());
    if (!b.is_zero()) EXPECT_EQ(b.inverse().str(), (1 / boosts(b)).str());
  }
}

TEST(VerifierArithmetic, IntegerRootsAtTheEdges) {
  for (Integer root = 1; length(root) < 700; root = root * 3 + 1) {
    EXPECT_EQ(floor_sqrt(root * root), root);
    EXPECT_EQ(floor_sqrt(root * root - 1), root - 1);
    EXPECT_EQ(floor_sqrt(root * root + 2 * root), root);
  }
}

TEST(VerifierArithmetic, TiesAreExactOrLeftOpen) {
  const Real two = sqrt(Real(2));
  const Real three = sqrt(Real(3));
  EXPECT_TRUE(power(two + three, 2) == 5 + sqrt(Real(24)));
  EXPECT_TRUE(1 / (three - two) == three + two);
  EXPECT_TRUE(two + three < two + three + power(10, -2000));
  EXPECT_TRUE(power(Real(8) / 27, Real(2) / 3) == Real(4) / 9);
  EXPECT_THROW(static_cast<void>(ln(Real(4)) <= 2 * ln(Real(2))), Imprecise);
  EXPECT_THROW(integer(ceil(exp(ln(Real(5))))), Imprecise);
  EXPECT_THROW(1 / (two * two - 2), Rejected);
  EXPECT_TRUE(power(10, 1000) < power(3, power(10, 30)));
  EXPECT_THROW(static_cast<void>(power(3, power(10, 30)) < power(2, power(10, 31))), Imprecise);
}

TEST(VerifierArithmetic, Matrices) {
  EXPECT_TRUE(is_semidefinite({{1, 1}, {1, 1}}));
  EXPECT_FALSE(is_semidefinite({{0, 1}, {1, 5}}));
  EXPECT_FALSE(is_semidefinite({{1, 1}, {1, 1 - power(10, -50)}}));
  EXPECT_TRUE(in_row_space({{1, 2}, {2, 4}}, {3, 6}));
  EXPECT_FALSE(in_row_space({{1, 2}, {0, 0}}, {1, 0}));
  EXPECT_TRUE(operator_norm({{1, -1}, {1, 1}}, Norm::l2) == sqrt(Real(2)));
  in_tier(1, [] {
    expect_encloses(operator_norm({{1, 1}, {0, 1}}, Norm::l2), (1 + sqrt(Decimal(5))) / 2);
  });
}

// Its ends count in units of the tier that made it.
TEST(VerifierArithmetic, AnEnclosureIsReadOnlyInItsOwnTier) {
  const Real made_finely = ln(Real(3));
  std::size_t answered_in = 0;
  climb([&] {
    EXPECT_TRUE(2 * made_finely < 3);
    answered_in = tier().index;
  });
  EXPECT_EQ(answered_in, tier_count - 1);
}

}  // namespace
}  // namespace ratecheck::verifier
