#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "number/real.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

const Arithmetic with_forms{256, true, 1L << 24};

Real root_of(long radicand, long degree) { return power(Real(radicand), Fraction(1, degree)); }

TEST(Ties, IdentitiesOfLogarithmsAndRootsAreProved) {
  const Report report = check(Instance::from_text(reflection),
                              Claims::from_file(source_file("tests/cases/ties.toml")));
  ASSERT_EQ(report.results.size(), 3U);
  for (const Result& result : report.results)
    EXPECT_EQ(result.verdict, Verdict::proved) << result.id;

  const ArithmeticScope scope(with_forms);
  EXPECT_EQ(equal(root_of(2, 3) * root_of(3, 3), root_of(6, 3)), Truth::yes);
  EXPECT_EQ(equal(root_of(4, 4), sqrt(Real(2))), Truth::yes);
  EXPECT_EQ(equal(ln(Real(4)) / ln(Real(8)), Fraction(2, 3)), Truth::yes);
  EXPECT_EQ(equal(sqrt(3 + 2 * sqrt(Real(2))), 1 + sqrt(Real(2))), Truth::yes);
  EXPECT_EQ(less(ln(Real(6)), ln(Real(2)) + ln(Real(3))), Truth::no);
  EXPECT_TRUE(identical(exp(ln(Real(5))), 5));
}

TEST(Ties, TheBinaryLogarithmIsRoundedUpRightly) {
  const ArithmeticScope scope(with_forms);
  long expected = 0;
  for (long k = 1; k <= 1100; ++k) {
    if (k > 1L << expected) ++expected;
    EXPECT_TRUE(identical(ceil(ln(Real(k)) / ln(Real(2))), expected)) << k;
  }
  for (const long e : {64L, 127L, 500L, 509L, 510L, 511L, 512L, 1009L, 65'537L})
    EXPECT_TRUE(identical(ln(Real(power_of_two(e))) / ln(Real(2)), e)) << e;
  EXPECT_TRUE(identical(ln(Real(power(Fraction(2, 3), 700))) / ln(Real(Fraction(3, 2))), -700));
}

// The gaps are below what the balls show, and the last is below what the screening shows.
TEST(Ties, ANearMissIsNoTie) {
  const ArithmeticScope scope(with_forms);
  const Real tiny = power_of_two(-400);
  EXPECT_NE(equal(ln(Real(6)) + tiny, ln(Real(2)) + ln(Real(3))), Truth::yes);
  EXPECT_FALSE((ln(Real(power_of_two(400) + 1)) / ln(Real(2))).is_exact());
  EXPECT_FALSE((1 + exp(Real(-2000))).is_exact());
  EXPECT_NE(less_equal(1 + exp(Real(-2000)), 1), Truth::yes);
}

TEST(Ties, OnlyExactArithmeticKeepsForms) {
  EXPECT_EQ(ln(Real(2)).form(), nullptr);
  const ArithmeticScope scope(with_forms);
  EXPECT_NE(ln(Real(2)).form(), nullptr);
  Real sum = 0;
  for (long n = 2; n < 100; ++n) sum = sum + ln(Real(n));
  EXPECT_EQ(sum.form(), nullptr);
}

TEST(Ties, CalciumIsPaidForInAdvanceAndGetsNoLargeQuestion) {
  const ArithmeticScope scope(with_forms);
  const Budget none(0);
  EXPECT_THROW(equal(ln(Real(6)), ln(Real(2)) + ln(Real(3))), BudgetSpent);
  EXPECT_EQ(equal(root_of(2, 97) * root_of(3, 97), root_of(6, 97)), Truth::unknown);
}

}  // namespace
}  // namespace ratecheck::test
