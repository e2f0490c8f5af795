// Inputs that were built, from the source, to get a false statement out of one of the programs.
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

// At k = 0 the value i = 5 is no sample, lies past the horizon, and is false.
TEST(NearMiss, ASampleThatAnotherRowLeftOpenIsNotStatedForAllRows) {
  const Result result = check_claim(halving,
                                    "for = ['k in 0..1', 'i in 0..5 with {5*k}', 'n in 0..3']\n"
                                    "show = 'k == 1 or i < 5 or norm(x(n + 500)) < 0'",
                                    {.steps = 100});
  EXPECT_TRUE(result.samples.at(0).varying);
  EXPECT_TRUE(
      check_claim(halving, "for = ['k in 0..3', 'c in {sqrt(2) + k/10^20}']\nshow = 'c > 1'")
          .samples.at(0)
          .varying);
}

TEST(NearMiss, AnAssumptionOnARealIntervalIsDecidedAtEachPoint) {
  EXPECT_LE(check_claim(
                halving,
                "for = ['t in interval(0, 1)']\nassume = ['all(s in interval(0, t), s != 1/101)']\n"
                "show = 't < 1/101'")
                .verdict,
            Verdict::checked);
}

TEST(NearMiss, OnlyALeastValueIsCalledLeast) {
  const auto bound = [](const std::string& claim) {
    return check_claim(halving, "where.'f(j)' = '2*j + 1'\n" + claim, {.steps = 100})
        .untested_bound;
  };
  EXPECT_FALSE(
      bound("show = 'any(N in 0..10^9 at {metastable(f, 1/10)}, N >= 0)'").value().is_least);
  EXPECT_FALSE(
      bound("show = 'any(a in {1, 2}, any(N in 0..10^9, x(N)[0] < a/10))'").value().is_least);
  EXPECT_FALSE(bound("show = 'any(N in 0..200, N == 150)'"));  // with 250 the same run refutes it
  EXPECT_FALSE(bound(
      "for = ['t in interval(0, 1)']\nshow = 'any(N in 0..200, N >= if(1/4 < t < 1/3, 50, 0))'"));
}

TEST(NearMiss, SettledLooksAsFarAsTheHorizonThatIsPrinted) {
  EXPECT_EQ(check_claim(halving, "show = 'settled(n, n != 1000) == 1001'").verdict,
            Verdict::checked);
}

TEST(NearMiss, AnEmptySumHasTheSizeOfItsTerms) {
  EXPECT_TRUE(
      certifies(one_claim(halving, "show = 'sum(i, 1, 0, i*[1, 2, 3]) == [0, 0, 0]'"), "proved"));
}

TEST(NearMiss, APartWithoutAValueThatNothingHangsOnIsNoContradiction) {
  const std::string unused = "for = ['n in 0..100']\nshow = '[1/(n - 50), 1][1] > 0'";
  EXPECT_TRUE(mentions(findings(one_claim(halving, unused, 100)), {"does not confirm"}));
  for (const char* show :
       {"any(i >= 0 at 0..3, 1/(3 - i) >= 1/2)", "any(i in {0, 1, 2} at {2}, 1/i > 0)"})
    EXPECT_TRUE(certifies(one_claim(halving, std::string("show = '") + show + "'"), "proved"));
}

TEST(NearMiss, Format1IsJudgedAsItReads) {
  const std::vector<std::pair<std::string, json>> claims{
      {"show = 'sum(2, 1, 3, 2) == 0'\n[define]\n'sum(i, a, b, e)' = '0'", json::array()},
      {"show = 'h >= 5'\nwhere.c = '1'\n[define]\nh = 'c'\nc = '5'", {{{"h", "c"}}, {{"c", "1"}}}},
      {"for = ['n in 0..9']\nshow = 'h <= 0'\n[define]\nh = 'n'\nn = '0'",
       json::array({{{"h", "n"}}})}};
  for (const auto& [claim, listed] : claims) {
    const json honest = one_claim(halving, claim);
    ASSERT_TRUE(certifies(honest, "proved"));
    EXPECT_TRUE(mentions(findings(in_format_1(honest, listed)), {"rejected", "as it reads"}))
        << claim;
  }
}

TEST(NearMiss, Format1NeedNotNameAnInnerVariableThatHidesAnother) {
  json certificate = one_claim(halving, "show = 'all(i in 0..2, all(i in 0..i, i <= 1))'");
  certificate["results"][0]["witness"].erase("i'");
  EXPECT_TRUE(certifies(in_format_1(certificate, json::array()), "refuted"));
  expect_rejected(certificate, {{"/results/0/sides/left", "3", "left side"}});
}

TEST(NearMiss, ALineOfVerifyNamesWhatIsInForce) {
  const json pinned = one_claim(halving + "[define]\nj = 0\n[at]\n'f(i)' = 'j'",
                                "for = ['f in counterfunctions']\nshow = 'f(1000) == 0'");
  EXPECT_TRUE(mentions(findings(pinned), {"accepted", "the pins f(i) = j"}));
  const json table = one_claim(halving + "[at]\n'f(j)' = [3, 1, 8]",
                               "for = ['f in counterfunctions']\nshow = 'f(9) == 8'");
  EXPECT_EQ(table["results"][0]["statement"]["at"][0]["formula"], "8");
  EXPECT_TRUE(mentions(findings(forged("assume = ['nothing: all(i >= 0, i < 100)']\nshow = '0 < 1'",
                                       with(proved, "/assumed", {"nothing"}))),
                       {"nothing, that is all(i >= 0, i < 100)"}));
  EXPECT_TRUE(mentions(
      findings(forged("for = ['t in reals']\nshow = 't == 0'",
                      {{"verdict", "checked"}, {"samples", {{"t", {"0", "0/2", "0.0"}}}}})),
      {"rejected", "stated twice"}));
}

TEST(NearMiss, AWitnessDoesNotShrinkAQuantifierThatTheSolverNeverSees) {
  const json certificate = forged("show = 'mod(if(all(i in 0..5, i < 3), 1, 0), 2) == 0'",
                                  with(refuted, "/witness/i", "0"));
  EXPECT_TRUE(mentions(error_of([&] { to_smtlib(certificate.dump()); }), {"cannot export"}));
}

}  // namespace
}  // namespace ratecheck::test
