// Inputs that were built, from the source, to get a false statement out of one of the programs.
#include "ratecheck/search.hpp"
#include "support/certificates.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

// At k = 0 the value i = 5 is no sample, lies past the horizon, and is false.
TEST(NearMiss, ASampleThatAnotherRowLeftOpenIsNotStatedForAllRows) {
  const Result result = check_claim(halving,
                                    "for = ['k in 0..1', 'i in 0..5 with {5*k}', 'n in 0..3']\n"
                                    "show = 'k == 1 or i < 5 or norm(x(n + 500)) < 0'",
                                    {.steps = 100});
  EXPECT_TRUE(result.samples.at(0).varying);
  const auto samples = [](const std::string& c) {
    return check_claim(halving, "for = ['k in 0..3', 'c in {" + c + "}']\nshow = 'c > 1'")
        .samples.at(0);
  };
  EXPECT_EQ(samples("sqrt(2) + k/10^20").values.size(), 4U);
  EXPECT_TRUE(samples("ln(3) + k/10^200").varying);  // these are printed alike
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

// Only the second sample meets the assumption, however near it is to the first.
TEST(NearMiss, ASampleIsNotStatedAsItsNeighbour) {
  for (const char* claim :
       {"for = ['t in {1, 1 + exp(-100)}']\nassume = ['t > 1']",
        "for = ['t in reals at {1, sqrt(1 + 1e-100)}']\nassume = ['t > 1']",
        "for = ['t in reals at {sqrt(2), sqrt(2) + 1e-13}']\nassume = ['t^2 > 2']"}) {
    const Result result = check_claim(halving, claim + std::string("\nshow = 't > 0'"));
    ASSERT_LE(result.verdict, Verdict::checked) << claim;
    const Number& last = result.samples.at(0).values.back().entries.at(0);
    EXPECT_TRUE(last.value.empty() && last.radicals != "sqrt(2)") << claim;
  }
}

// It is false at k = 1, t = r. There the survey lists a root that agrees with r to 100 digits.
TEST(NearMiss, APointOfOneSurveyIsNotStatedForAnother) {
  const Result result = check_claim(halving, R"toml(for = ["k in 0..1", "t in reals"]
where.r = "-37/101"
where.L = "ln(1 + (t - r)^2)"
show = "if(k == 0, (t - r)^2 >= 0, t^2 == r^2 + 1e-100 or (L < L + 1e-30 and L > 0))")toml");
  EXPECT_TRUE(result.verdict >= Verdict::refuted || result.samples.at(0).varying);
}

TEST(NearMiss, SamplesThatCannotBeHeldOrPlaced) {
  EXPECT_EQ(
      check_claim(halving, "for = ['t in {exp(2^39) - exp(2^39) + 1}']\nshow = '1 <= 2'").verdict,
      Verdict::proved);
  const Verdict narrow =
      check_claim(halving, "for = ['t in interval(pi, pi + 1e-90)']\nshow = 't < 0'").verdict;
  EXPECT_TRUE(narrow == Verdict::undecided || narrow == Verdict::refuted) << narrow;
  for (const std::string set : {"n >= 0 at {1/2}", "y in ball([1, 2, 3], 1)"})
    EXPECT_TRUE(mentions(
        error_of([&] { check_claim(halving, "for = ['" + set + "']\nshow = '0 < 1'"); }), {set}));
}

TEST(NearMiss, TheLineOfAResultNamesWhatItsInstanceDefines) {
  const json certificate =
      one_claim(halving + "[define]\nalpha_n = 0\n", "for = ['n in 0..9']\nshow = 'alpha_n <= 0'");
  for (const json& own : {certificate, in_format_1(certificate, json::array())})
    EXPECT_TRUE(mentions(findings(own), {"accepted", "the instance defines alpha_n"}));
  const json hidden = one_claim(halving + "[define]\nK = 1000\n",
                                "for = ['K in {1}']\nshow = 'c >= 1000*K'\n[define]\nc = 'K'");
  EXPECT_TRUE(mentions(findings(hidden), {"accepted", "the instance redefines K"}));
}

TEST(NearMiss, APointThatIsAlsoASampleCountsOnce) {
  const json certificate = one_claim(halving, "for = ['n in 0..2']\nshow = 'n < 3'");
  EXPECT_TRUE(mentions(findings(with(certificate, "/results/0/samples", {{"n", {"0", "2"}}})),
                       {"accepted", "at 3 points"}));
}

TEST(NearMiss, TheSidesOfAnImplicationAreThoseOfItsConclusion) {
  const json certificate =
      one_claim(halving, "for = ['n in 0..9']\nshow = 'n >= 3 implies x(n)[0] < 1/4'");
  EXPECT_EQ(certificate["results"][0]["sides"]["left"], "1/4");
  expect_rejected(certificate, {{"/results/0/sides/left", "3", "left side"}});
}

// From k = 5 on the sample is a counterexample, but no n is reached there.
TEST(NearMiss, ASampleThatWasNeverTriedIsNotStated) {
  const Result result = check_claim(
      halving,
      "for = ['k >= 0', 't in interval(0, 4) at {1/3 + if(k < 5, 0, pi/10^100)}', 'n >= 100*k']\n"
      "show = 't*(n + 1)*norm(x(n)) <= 1/3'",
      {.steps = 450});
  EXPECT_EQ(range_of(result, "k"), "0..4");
  EXPECT_EQ(result.samples.at(0).values.size(), 1U);
}

// The rate falls at k = 600, beyond the values that are compared, and the statement needs it not
// to.
TEST(NearMiss, ARateThatIsNotKnownToIncreaseRefutesNothing) {
  const Instance instance = Instance::from_text(
      "A = 1\nu = [0]\nx0 = [900000]\nbA = 600\nmap = {type = 'identity'}\n"
      "rates.sigma1 = 'if(k == 599, 1000000, k)'");
  const Result result = check(instance, {}, {.ids = {"prop7.claim1"}, .steps = 2000}).results.at(0);
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(result.reason, {"C1q"}));
}

// The iterates tend to 0, so x(n) + 1/2 does not.
TEST(NearMiss, ALimitIsNotMetAtAnAccuracyThatIsExcluded) {
  EXPECT_EQ(
      check_claim(halving, "assume = ['k < 1']\nlimit = 'x(n)[0] + 1/2'", {.steps = 100}).verdict,
      Verdict::unreached);
  EXPECT_TRUE(mentions(refusal_of({.let = "'k in interval(0, 1)'",
                                   .values = "k = '1/2'",
                                   .claim = "assume = ['k < 1']\nlimit = 'x(n)'"}),
                       {"the accuracy"}));
  EXPECT_TRUE(mentions(
      refusal_of({.let = "'c in reals'",
                  .values = "c = 1",
                  .claim = "for = ['i in 0..m', 'm in 5..5']\nshow = 'i <= 0'\nwhere.m = '0'"}),
      {"both a variable"}));
}

// Here 1/x(n) = n + 1. Each assumption fails within twice the horizon.
TEST(NearMiss, AnAssumptionThatFailsBesideItsSamplesRefutesNothing) {
  for (const std::string assumption :
       {"all(i >= 0, 1/x(i)[0] <= 20 and x(2^i)[0] >= 0)",
        "all(i >= 0, 1/x(i)[0] <= 180 and x(2^i)[0] >= 0)",
        "all(i >= 0, x(i)[0] > 0 and 1/(i - 150)^2 > 0)",
        "all(j >= 0 at 0..1, all(i >= 0 at 0..1, 1/x(i)[0] <= 20 + j))",
        "all(i in 0..1 at {0}, all(j in 0..1 at {0}, i + j < 2))",
        "all(i in 0..1 at {0}, i < 1) or all(j in 0..1 at {0}, j < 1)",
        "all(j >= 0 at {0}, all(i >= 0 at 0..70, 1/x(i)[0] <= 90))",
        "all(i >= 0 at {0}, 1/x(i)[0] <= 180)", "all(i in 0..40 at {0, 1}, 1/x(i)[0] <= 20)",
        "any(N >= 0, all(i >= N, 1/x(i)[0] <= 110))",
        "all(m >= 0, all(j in 0..1000*m, 1/x(j)[0] <= 20))", "settled(m, 1/x(m)[0] <= 150) == 0",
        "all(k >= 0, settled(m, k < 20 or x(m)[0] > 1) <= k)",
        "all(i >= 0 at {0}, all(j >= 0 at {0}, i + j >= 0)) and all(m >= 0 at {0}, m < 50)"}) {
    EXPECT_EQ(check_claim(halving, "assume = ['" + assumption + "']\nshow = '1/x(30)[0] <= 20'",
                          {.steps = 100})
                  .verdict,
              Verdict::undecided)
        << assumption;
  }
}

// Each assumption is false, yet passes every look at samples or at a finite run.
TEST(NearMiss, AnAssumptionThatNoLookCanTestRefutesNothing) {
  for (const auto& [assumption, cause] : std::vector<std::pair<std::string, std::string>>{
           {"all(y in space, norm(y) <= 50)", "samples of 'y'"},
           {"not any(y in space, norm(y) > 50)", "samples of 'y'"},
           {"all(y in ball(x(0), 1), y != x(30))", "samples of 'y'"},
           {"all(t in reals, t != ln(3))", "samples of 't'"},
           {"all(k >= 0, sum(i, 0, 10^6*k, x(i)[0]) <= 1)", "too few values of 'k'"},
           {"all(k >= 0, all(m >= 10^6*k, k*x(m)[0] <= 0))", "too few values of 'k'"},
           {"all(m >= 10^6 at {10^6}, m <= 10^6)", "too few values of 'm'"},
           {"any(B >= 0, all(i >= 0, 1/x(i)[0] <= 2*B))", "candidate for 'B'"},
           {"any(N >= 0, all(i >= N, x(i) == x(N)))", "candidate for 'N'"},
           {"not all(N >= 0, any(i >= N, x(i) != x(N)))", "candidate for 'N'"}}) {
    const Result result = check_claim(
        halving, "assume = [\"" + assumption + "\"]\nshow = '1/x(30)[0] <= 20'", {.steps = 100});
    EXPECT_EQ(result.verdict, Verdict::undecided) << assumption;
    EXPECT_TRUE(mentions(result.reason, {cause})) << assumption;
  }
  for (const std::string assumption :
       {"all(i >= 0, x(i)[0] > 0)", "settled(m, x(m)[0] <= 1/5) == 4",
        "all(y in space, norm(y) <= 50) or 1 < 2",
        "all(t in reals, t^2 >= 0) and all(k >= 0, any(i >= 0, i >= k))"}) {
    EXPECT_EQ(check_claim(halving, "assume = ['" + assumption + "']\nshow = '1/x(30)[0] <= 20'",
                          {.steps = 100})
                  .verdict,
              Verdict::refuted)
        << assumption;
  }
}

TEST(NearMiss, ASchemeMustSeeTenValuesOfAnAssumption) {
  const auto verdict = [](const std::string& stride) {
    const SchemeText scheme{.claim = "assume = ['all(k >= 0, x(" + stride +
                                     "*k) <= 1)']\nshow = 'x(1) == 1'"};
    return check_scheme(scheme.text(), 100).results.at(0).verdict;
  };
  EXPECT_EQ(verdict("10"), Verdict::refuted);
  EXPECT_EQ(verdict("100"), Verdict::undecided);
}

TEST(NearMiss, InfinityIsNoRealAndNoCoordinate) {
  const auto verdict = [](const std::string& claim, const std::string& pins = "") {
    const SchemeText scheme{
        .let = "'x0 in space', 'f in convex'",
        .values = "x0 = [2]\nf = {type = 'indicator', set = {type = 'box', upper = 1}}\n" + pins,
        .claim = claim};
    return check_scheme(scheme.text()).results.at(0).verdict;
  };
  for (const std::string binder : {"t in reals with {f(x0)}", "t in reals at {0, f(x0)}"}) {
    EXPECT_LT(verdict("for = ['" + binder + "']\nshow = 't < t + 1'"), Verdict::refuted) << binder;
    EXPECT_GE(verdict("show = 'any(" + binder + ", f(x0) <= t)'"), Verdict::refuted) << binder;
  }
  EXPECT_GE(verdict("show = 'any(t in interval(0, f(x0)) at {f(x0)}, f(x0) <= t)'"),
            Verdict::refuted);
  EXPECT_GE(verdict("show = 'any(y in space at {[f(x0)]}, f(x0) <= y[0])'"), Verdict::refuted);
  EXPECT_EQ(verdict("for = ['t in reals']\nshow = 't < t + 1'", "[at]\nt = 'f(x0)'"),
            Verdict::inapplicable);
}

// The distance to p shrinks to a tenth at each step, so the ratio is 1/5 at every n. Soon both
// sides are below the rounding of p.
TEST(NearMiss, RoundingIsNotTheTightestPoint) {
  const std::string contraction = "norm(x(n+1) - p) <= norm(x(n) - p)/2";
  for (const std::string& show : {contraction, "0 <= " + contraction}) {
    const SchemeText scheme{.let = "'p in space', 'x0 in space'",
                            .values = "p = ['9/8', 0]\nx0 = [2, 0]",
                            .iteration = "'x(0)' = 'x0'\n'x(n+1)' = '(x(n) + 9*p)/10'",
                            .claim = "for = ['n >= 0']\nshow = '" + show + "'"};
    const Result found = search(Claims::from_text(scheme.text()), {.cases = 100}).results.at(0);
    EXPECT_NEAR(found.search.value_or(SearchSummary()).score, 0.2, 0.002) << show;
    if (show != contraction) continue;
    const Result result = check_scheme(scheme.text(), 300).results.at(0);
    EXPECT_NEAR(result.tightest.value_or(Tightest()).ratio, 0.2, 0.002);
  }
}

// Past the horizon each point costs a million squares, so the look ends before it comes to i = 200.
TEST(NearMiss, ALookAtAnAssumptionThatIsNotFinishedRefutesNothing) {
  const Result result = check_claim(halving,
                                    "assume = ['all(i >= 0, i != 200 and iterate(m, i, if(i > 100, "
                                    "10^6, 0), mod(m^2, 999983)) >= 0)']\n"
                                    "show = '1/x(30)[0] <= 20'",
                                    {.steps = 100, .effort = 0.01});
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(result.reason, {"could not be checked", "--effort"}));
}

}  // namespace
}  // namespace ratecheck::test
