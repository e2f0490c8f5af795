#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

SchemeText rate(const std::string& kind, const std::string& value = "") {
  return {"'r in " + kind + "'", value.empty() ? "" : "r = '" + value + "'"};
}

Hypothesis::Status status_of(const SchemeText& scheme) {
  return check_scheme(scheme.text()).hypotheses.at(0).status;
}

// 3/(n+1) <= 1/(k+1) just if n >= 3k + 2.
TEST(Rates, OfConvergence) {
  const std::string kind = "convergence_rates(n, 3/(n+1))";
  EXPECT_EQ(value_of(rate(kind).text(), "[r(0), r(1), r(10^30)]"),
            "2, 5, 3000000000000000000000000000002");
  EXPECT_EQ(status_of(rate(kind, "3*k + 2")), Hypothesis::Status::proved);
  EXPECT_TRUE(mentions(refusal_of(rate(kind, "3*k + 1")), {"r(0) = 1"}));
  // Wrong only far beyond any range that could be tried.
  EXPECT_TRUE(mentions(refusal_of(rate(kind, "2*k + 1000000000002")), {"r(8796093022208) = "}));
}

// n/(n^2 + 100) rises before it falls. It is above 1/25 just for 5 < n < 20.
TEST(Rates, TheLeastRateLooksPastAHump) {
  EXPECT_EQ(value_of(rate("convergence_rates(n, n/(n^2 + 100))").text(), "[r(19), r(24)]"),
            "0, 20");
  EXPECT_TRUE(
      mentions(refusal_of(rate("convergence_rates(n, n/(n^2 + 100))", "0")), {"r(20) = 0"}));
}

// The sum of 1/((i+1)(i+2)) over i > r is 1/(r+2).
TEST(Rates, CauchyModuliOfATelescopingSum) {
  const std::string kind = "cauchy_moduli(i, 1/((i+1)*(i+2)))";
  EXPECT_EQ(value_of(rate(kind).text(), "[r(0), r(1), r(50)]"), "0, 0, 49");
  EXPECT_EQ(status_of(rate(kind, "max(k - 1, 0)")), Hypothesis::Status::proved);
  EXPECT_TRUE(mentions(refusal_of(rate(kind, "max(k - 2, 0)")), {"r(2) = 0"}));
  EXPECT_EQ(status_of(rate("cauchy_moduli(i, 1/(i+1)^2)", "2^k")), Hypothesis::Status::proved);
  EXPECT_TRUE(mentions(refusal_of(rate("cauchy_moduli(i, 1/(i+1))", "2^k")), {"hypothesis"}));
}

// The harmonic numbers pass 1, 2, 3 and 4 with 1, 4, 11 and 31 terms.
TEST(Rates, OfDivergence) {
  const std::string kind = "divergence_rates(i, 1/(i+1))";
  EXPECT_EQ(value_of(rate(kind).text(), "[r(1), r(2), r(3), r(4)]"), "0, 3, 10, 30");
  EXPECT_TRUE(mentions(refusal_of(rate(kind, "k^2")), {"r(3) = 9"}));
  EXPECT_EQ(status_of(rate("divergence_rates(i, 1/4)", "4*k")), Hypothesis::Status::proved);
}

TEST(Rates, ASequenceThatDoesNotTendToZeroHasNone) {
  EXPECT_TRUE(mentions(refusal_of(rate("convergence_rates(n, 1/(n+1) + 1e-30)", "2*k + 1")),
                       {"hypothesis"}));
  EXPECT_TRUE(mentions(refusal_of(rate("convergence_rates(n, n/(n+1))")), {"instance:"}));
}

}  // namespace

}  // namespace ratecheck::test
