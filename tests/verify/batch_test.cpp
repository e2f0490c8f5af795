// Batches against exact rationals, and long ranges whose one bad point hides inside a batch.
#include <random>

#include "ratecheck/rational.hpp"
#include "support/certificates.hpp"
#include "verify/lanes.hpp"

namespace ratecheck::test {
namespace {

Rational exactly(double value) {
  int exponent = 0;
  const Rational digits = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  const Rational scale(boost::multiprecision::cpp_int(1) << std::abs(exponent - 53));
  return exponent >= 53 ? Rational(digits * scale) : Rational(digits / scale);
}

// Integers near 2^52 and 2^26, tiny numbers, and enclosures that hold 0.
verifier::Lane any_lane(std::mt19937_64& random, int kind) {
  const auto small = static_cast<double>(static_cast<int>(random() % 9) - 4);
  const double sign = random() % 2 == 0 ? 1 : -1;
  if (kind < 2) {
    const double whole = sign * ((kind == 0 ? 0x1p52 - 4 : 0x1.7p26) + small);
    return {whole, whole};
  }
  const double low = sign * std::ldexp(static_cast<double>(random() >> 11),
                                       kind == 2 ? -50 : -static_cast<int>(random() % 700));
  return {low, random() % 2 == 0 ? low : low + std::abs(low) * std::abs(small)};
}

TEST(Batch, EachOperationEnclosesItsExactValuesAtTheCorners) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 400; ++round) {
    const verifier::Batch a({any_lane(random, round % 4), any_lane(random, round % 4)});
    const verifier::Batch b({any_lane(random, round / 4 % 4), any_lane(random, round / 4 % 4)});
    const auto expect_within = [&](const verifier::Lane& lane, const Rational& value) {
      EXPECT_TRUE(exactly(lane.low) <= value && value <= exactly(lane.high)) << round;
    };
    for (const double s : {a[1].low, a[1].high}) {
      const Rational x = exactly(s);
      expect_within((-a)[1], -x);
      expect_within(abs(a)[1], abs(x));
      if (round % 4 < 2) expect_within(reciprocal(a)[1], 1 / x);
      const verifier::Lane root = sqrt(abs(a))[1];
      EXPECT_LE(exactly(root.low) * exactly(root.low), abs(x));
      EXPECT_GE(exactly(root.high) * exactly(root.high), abs(x));
      for (const double t : {b[1].low, b[1].high}) {
        expect_within((a + b)[1], x + exactly(t));
        expect_within((a * b)[1], x * exactly(t));
        expect_within(max(a, b)[1], std::max(x, exactly(t)));
      }
    }
  }
}

TEST(Batch, GoesToAndFromAnEnclosureOutwards) {
  using namespace verifier;
  climb([] {
    for (const std::int64_t top : {1L, -1L, 3'000'000'007L, -(1L << 62) - 1}) {
      const Real third = Real(top) / 3;
      const Batch lane = third.in_doubles();
      EXPECT_TRUE(exactly(lane[0].low) < Rational(top, 3) &&
                  Rational(top, 3) < exactly(lane[0].high));
      EXPECT_EQ(verifier::at_most(Real(lane.enclosure(0)), third), std::nullopt);
    }
    EXPECT_THROW(static_cast<void>(integers_from(0, 4) <= 2), Uneven);
    EXPECT_THROW(static_cast<void>(1 / integers_from(0, 4)), Uneven);
    EXPECT_THROW(integers_from((1L << 52) - 1, 4), Uneven);
    EXPECT_THROW(power(integers_from(2, 4), 600), Uneven);
  });
}

json up_to_3000(const std::string& claim) {
  return forged("for = ['n >= 0']\n" + claim,
                {{"verdict", "checked"}, {"range", {{"n", {"0", "3000"}}}}});
}

// Here x(n) = 1/(n+1), and each claim fails at n = 1777 alone.
TEST(Batch, OneBadPointIsFoundWhateverTheFormula) {
  for (const std::string condition :
       {"abs(n - 1777) > 0", "(n - 1777)^2 >= 1/10^30", "x(n)[0] != 1/1778",
        "abs(x(n)[0] - 1/1778) >= 1/10^25", "mod(n, 2000) != 1777", "ln(abs(n - 1777) + 1/2) > 0",
        "sum(i, n, n + 3, if(i == 1777, i - n - 1, 0)) >= 0", "sum(i, 0, n, 2) != 3556",
        "prod(i, n - 1, n + 1, i - 1775) != 6", "all(i in n..n + 1, i + n != 3554)",
        "any(i in 0..2, abs(n + i - 1778) > 1)", "(-1)^n*(n - 1777) != 0",
        "floor(n/2)*4 + 1 != n + 1776", "n < 1777 or n > 1777", "norm(T(n, x(n)) - [1/1778]) > 0",
        "min(n, 3554 - n) < 1777", "sqrt(abs(n - 1777)) + 2^60 > 2^60"}) {
    EXPECT_TRUE(mentions(findings(up_to_3000("show = '" + condition + "'")),
                         {"rejected", "fails at", "1777"}))
        << condition;
    EXPECT_TRUE(mentions(findings(up_to_3000("assume = ['n != 1777']\nshow = '" + condition + "'")),
                         {"accepted", "holds at 3000 points"}))
        << condition;
  }
}

TEST(Batch, APointWithoutAValueIsNotPassedOver) {
  for (const std::string side :
       {"0*(1/(n - 1777))", "0*sqrt((n - 1777)^2 - 1/4)", "0*x(abs(n - 1777) - 1)[0]",
        "1/(norm([[n, 0], [0, 1]]) - 1777) < 5 or n"})
    EXPECT_TRUE(mentions(findings(up_to_3000("show = '" + side + " <= 9999'")), {"rejected"}))
        << side;
}

TEST(Batch, OnlyPointsThatCountAreCounted) {
  EXPECT_TRUE(mentions(findings(up_to_3000("assume = ['mod(n, 3) == 1']\nshow = 'n > 0'")),
                       {"accepted", "holds at 1000 points"}));
  EXPECT_TRUE(mentions(findings(up_to_3000("show = 'all(i in 2001..n, i > 0)'")),
                       {"accepted", "holds at 1000 points"}));
  EXPECT_TRUE(mentions(findings(up_to_3000("show = 'all(i in n + 1..n, i < 0)'")),
                       {"rejected", "no point"}));
}

TEST(Batch, APointWhoseInnerRangeIsEmptyIsStillReached) {
  const json range{{"n", {"0", "300"}}, {"m", {"0", "10"}}};
  EXPECT_TRUE(mentions(findings(forged("for = ['n in 0..300', 'm in n..295']\nshow = 'm >= n'",
                                       {{"verdict", "checked"}, {"range", range}})),
                       {"accepted", "holds at 66 points"}));
}

// The two half-spaces take turns, and x(n) lies outside the next one.
TEST(Batch, EachLaneGetsItsOwnMap) {
  const std::string moved = "for = ['n >= 100']\nshow = 'norm(T(n + 1, x(n)) - x(n)) > 1/n^2'";
  EXPECT_TRUE(certifies(one_claim(reference, moved, 2000), "checked"));
  const json cycles = one_claim(
      reference, "for = ['n >= 0']\nshow = 'norm(Ttilde(n, u) - T(n + 2, T(n + 1, u))) < 1/10^9'",
      2000);
  EXPECT_TRUE(mentions(findings(cycles), {"accepted", "holds at 2001 points"}));
}

}  // namespace
}  // namespace ratecheck::test
