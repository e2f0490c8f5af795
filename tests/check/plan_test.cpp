// How far each variable goes.
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

Result on_halving(const std::string& claim) {
  return check_scheme(SchemeText{.let = "'c in reals'", .values = "c = 1", .claim = claim}.text())
      .results.at(0);
}

// x(k) = 2^-k, so each fails first at k = 30.
TEST(Plan, AKThatCountsTheStepsOfASchemeRunsToTheHorizon) {
  for (const std::string show :
       {"x(k) > 1/2^30'", "x_{k+1} > 1/2^31'", "r(k) > 1/2^30'\nwhere.'r(j)' = 'x(j)",
        "sum(i, 0, k, x(i)) < 2 - 1/2^30'", "all(i in 0..k, x(i) > 1/2^30)'"}) {
    const Result result =
        on_halving("for = ['k >= 0']\nshow = '" + show + (show.ends_with('\'') ? "" : "'"));
    EXPECT_EQ(result.verdict, Verdict::refuted) << show;
    EXPECT_EQ(witness_of(result, "k"), "30") << show;
  }
}

TEST(Plan, AKThatIsAnAccuracyTakesTenValues) {
  for (const char* claim : {"for = ['k >= 0', 'n >= k']\nshow = 'x(n) <= x(k)'",
                            "for = ['k >= 0']\nshow = 'x(2*k + 1) <= 1/(k+1)'",
                            "for = ['k >= 0']\nshow = 'any(N in 0..k^2, x(N) <= 1/(k+1))'"})
    EXPECT_EQ(range_of(on_halving(claim), "k"), "0..9") << claim;
}

TEST(Plan, ALeastValueOverARangeIsPointedToAny) {
  EXPECT_TRUE(
      mentions(error_of([] { on_halving("for = ['n >= 0']\nshow = 'min(i, 0, n, x(i)) <= 1'"); }),
               {"any(i in 0..n, x(i) <= ...)"}));
}

}  // namespace
}  // namespace ratecheck::test
