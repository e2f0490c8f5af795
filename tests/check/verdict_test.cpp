#include "check/checker.hpp"
#include "claim/catalog.hpp"
#include "exposition/phrases.hpp"
#include "support/oracle.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(Verdict, LiedersBoundIsTightAndHolds) {
  const std::string claim =
      "for = ['n >= 0']\nshow = 'norm(x(n) - T(0, x(n))) <= 2*norm(x0 - p)/(n+1)";
  const Result exact = check_claim(reflection, claim + "'", {.steps = 3000});
  EXPECT_EQ(exact.verdict, Verdict::checked);
  EXPECT_EQ(range_of(exact, "n"), "0..3000");
  EXPECT_EQ(exact.points, 3001);
  EXPECT_DOUBLE_EQ(exact.tightest->ratio, 1);
  const Result smaller = check_claim(reflection, claim + " * (1 - 1/10^40)'");
  EXPECT_EQ(smaller.verdict, Verdict::refuted);
  EXPECT_EQ(witness_of(smaller, "n"), "0");
  EXPECT_EQ(smaller.sides->left.entries[0].value, "2");
  EXPECT_EQ(parse_rational(smaller.sides->right.entries[0].value), 2 - parse_rational("2e-40"));
}

// The orbit lies on the line through (1, 2), so each side is a multiple of sqrt(5).
TEST(Verdict, TiesBetweenSumsOfRootsAreDecided) {
  const std::string ray = "A = 1\nu = [1, 2]\nx0 = [3, 6]\n[[map]]\ntype = 'identity'";
  const std::string claim = "for = ['n >= 0']\nshow = 'norm(x(n)) ";
  EXPECT_EQ(check_claim(ray, claim + "== norm(x(n) - u) + norm(u)'", {.steps = 200}).verdict,
            Verdict::checked);
  EXPECT_EQ(check_claim(ray, claim + "< norm(x(n) - u) + norm(u)'").verdict, Verdict::refuted);
  const Result late = check_claim(
      ray, claim + "<= norm(x(n) - u) + norm(u) - if(n >= 150, 1e-5000, 0)'", {.steps = 200});
  EXPECT_EQ(witness_of(late, "n"), "150");
}

TEST(Verdict, ATieOnAnIrrationalOrbitIsUndecided) {
  const Result result = check_claim(contents_of(example("bauschke")),
                                    "for = ['n >= 0']\nshow = 'norm(2*x(n)) <= 2*norm(x(n))'");
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(result.reason, {"--precision"}));
  EXPECT_TRUE(result.sides.has_value());
}

TEST(Verdict, AnEmptyRangeIsNeverAPass) {
  for (const char* claim :
       {"for = ['n in 5..4']\nshow = 'n < 0'",
        "for = ['n >= 0']\nassume = ['n < 0']\nshow = 'n < 0'", "show = 'all(i in 5..4, i < 0)'",
        "for = ['n >= 0']\nshow = 'all(i in n..n - 1, i < 0)'",
        "for = ['y in ball(p, -1)']\nshow = 'norm(y) < 0'"}) {
    EXPECT_EQ(check_claim(reflection, claim, {.steps = 100}).verdict, Verdict::inapplicable)
        << claim;
  }
  EXPECT_EQ(check_claim(reflection, "for = ['n >= 5']\nshow = 'n < 9'", {.at = {"n=2"}}).verdict,
            Verdict::inapplicable);
  EXPECT_EQ(check_claim(reflection, "show = 'all(n >= 10^9, norm(x(n)) < 0)'").verdict,
            Verdict::unreached);
  EXPECT_EQ(check_claim(reflection, "for = ['k >= 5']\nshow = 'k < 0'", {.max_k = 3}).verdict,
            Verdict::unreached);
}

TEST(Verdict, AnEmptyQuantifierIsSeenThroughDefinitions) {
  const std::string claim =
      "where.\"P(m)\" = 'all(i in m..0, 1 < 0)'\nfor = 'n in 0..50'\nshow = '";
  EXPECT_EQ(check_claim(reflection, claim + "P(n+1)'").verdict, Verdict::inapplicable);
  EXPECT_EQ(check_claim(reflection, claim + "P(n+1) and not any(i in 1..0, 1 > 0)'").verdict,
            Verdict::inapplicable);
  EXPECT_EQ(check_claim(reflection, claim + "P(n+1) and n < 99'").verdict, Verdict::proved);
}

// Each of these is false just outside the range that may be stated.
TEST(Verdict, AStatedRangeHasNoPointThatWasNotVisited) {
  const auto stated = [](const std::string& instance, const std::string& claim, const char* outer,
                         const char* inner) {
    const Result result = check_claim(instance, claim, {.steps = 100});
    EXPECT_EQ(result.verdict, Verdict::checked) << claim;
    return range_of(result, outer) + " " + range_of(result, inner);
  };
  EXPECT_EQ(
      stated(reflection, "for = ['m in 0..3', 'k >= 100*m']\nshow = 'k < 100*m + 10'", "m", "k"),
      "0..0 0..9");
  EXPECT_EQ(
      stated(reflection, "for = ['k >= 0', 'n >= 0 at 10*k..10*k + 1']\nshow = 'abs(n - 10*k) < 2'",
             "k", "n"),
      "0..0 0..1");
  EXPECT_EQ(
      stated(reflection,
             "for = 'k in 0..1'\nshow = 'all(i in 0..1000*k at 0..5, all(j in 10*k..i, j < 1))'",
             "k", "n"),
      "0..0 none");
  EXPECT_EQ(
      stated(contents_of(example("staircase")),
             "for = ['k in 0..2', 'n in 0..5']\nshow = 'if(k == 1, harmonic_from - 100, 1) > 0'",
             "k", "n"),
      "0..0 0..5");
  EXPECT_EQ(stated(reflection,
                   "for = ['k in 0..1', 'm in 0..2', 'n in 0..2']\nshow = 'if(m == 1, x(10^6)[0] - "
                   "9, 1) > 0'",
                   "m", "n"),
            "0..0 0..2");
  EXPECT_EQ(
      check_claim(reflection, "for = 'N = settled(n, 1 <= n <= 10^7)'\nshow = 'N <= 1'").verdict,
      Verdict::checked);
  EXPECT_TRUE(mentions(error_of([] { check_claim(reflection, "assume = 'n < 1'\nlimit = 'n'"); }),
                       {"cannot depend on its n"}));
}

// Each claim is false at one point that the run does not visit.
TEST(Verdict, EveryCounterfunctionAndEveryBranchLimitsTheRange) {
  // At i = 6 only f(j) = 2j + 1 has a point, and it is out of reach.
  const Result gap = check_claim(reflection,
                                 "for = ['f in counterfunctions', 'i in f(0)..120', 'm = i']\n"
                                 "show = 'norm(x(if(i == 6, 10^6, 0))) <= if(i == 6, -1, 9)'",
                                 {.steps = 200});
  EXPECT_EQ(range_of(gap, "i"), "1..5");
  // i = 1 takes k in 0..9, where the assumption fails, and says nothing of k = 20.
  const Result unmet = check_claim(
      reflection, "for = ['i in 0..2', 'k >= 20*abs(i-1)']\nassume = 'k >= 15'\nshow = 'i != 1'");
  EXPECT_EQ(range_of(unmet, "i"), "0..0");
  EXPECT_EQ(range_of(unmet, "k"), "20..29");
  const Result unsampled = check_claim(reflection,
                                       "for = ['i in 0..4', 'j in 0..100 at 0..5 - 10*mod(i, "
                                       "2)']\nshow = 'mod(i, 2) == 0 or j < 0'");
  EXPECT_EQ(range_of(unsampled, "i"), "0..0");
}

// The points start at m = 5. For i = 2 the run stops there, and m in 0..4 would hold none.
TEST(Verdict, ARangeIsNotCutDownToWhereNoPointMeetsTheAssumptions) {
  const Result result = check_claim(reflection,
                                    "for = ['i in 1..3', 'm in 0..9']\nassume = 'm >= 5'\n"
                                    "show = 'norm(x(if(i == 2 and m == 5, 10^7, 0))) >= 0'",
                                    {.steps = 30});
  EXPECT_EQ(result.verdict, Verdict::checked);
  EXPECT_EQ(range_of(result, "i"), "1..1");
  EXPECT_EQ(range_of(result, "m"), "0..9");
}

TEST(Verdict, SamplesThatDependOnAVariableAreNotStatedForAllItsValues) {
  const auto sampled = [](const std::string& domain) {
    return check_claim(reflection,
                       "for = ['k in 1..2', 't in " + domain + "']\nshow = 'k != 2 or t != 1/2'");
  };
  const Result varying = sampled("interval(0, k) at {k/2, k}");
  EXPECT_TRUE(varying.samples.at(0).varying);
  EXPECT_TRUE(mentions(coverage(varying), {"t at samples that vary"}));
  EXPECT_FALSE(sampled("interval(0, 1) at {0, 1}").samples.at(0).varying);
  EXPECT_EQ(sampled("interval(0, k)").verdict, Verdict::refuted);
  EXPECT_FALSE(check_claim(reflection, "for = ['k in 1..2', 't in {0, k}']\nshow = 't <= k'")
                   .samples.at(0)
                   .varying);
}

TEST(Verdict, AnEmptyQuantifierIsSeenThroughAnArgument) {
  const std::string where = "where.'either(c, y)' = 'y < 0 or c'\nfor = 'n in 0..3'\n";
  EXPECT_EQ(
      check_claim(reflection, where + "show = 'either(all(i in 1..0, 1 < 0), n + 1)'").verdict,
      Verdict::inapplicable);
  EXPECT_EQ(
      check_claim(reflection, where + "show = 'either(all(i in 0..0, 0 < 1), n + 1)'").verdict,
      Verdict::proved);
}

// The sides tie at i = 1, which hardware cannot see.
TEST(Verdict, TheSidesAreThoseOfTheInnerWitness) {
  const Result result =
      check_claim(reference, "show = 'all(i in 1..5, norm(x(i) - p) < norm(x(1) - p)/i)'");
  EXPECT_EQ(witness_of(result, "i"), "1");
  EXPECT_EQ(result.sides->left.entries[0].radicals, result.sides->right.entries[0].radicals);
}

TEST(Verdict, WhatFailsOnlyWhereAnAssumptionWasNotCheckedIsUndecided) {
  const std::string spike =
      reflection + "\n[steps]\nformula = 'if(n == 7000, 1, 1/(n+1))'\n[rates]\nsigma1 = 'k'";
  EXPECT_EQ(check_claim(spike, "show = 'alpha(sigma1(1) + 6999) <= 1/2'").verdict,
            Verdict::undecided);
  EXPECT_EQ(check_claim(spike, "show = 'alpha(sigma1(1) + 10) <= 0'").verdict, Verdict::refuted);
  // The steps fall, so no n meets the assumption. At the horizon, i has only the value n.
  EXPECT_EQ(
      check_claim(reflection,
                  "for = 'n >= 0'\nassume = 'all(i >= n, alpha(i) >= alpha(n))'\nshow = '1 < 0'")
          .verdict,
      Verdict::undecided);
}

TEST(Verdict, AClaimLikeAnotherReadsTheSameSection) {
  const Claims claims = Claims::from_text(
      "claim = [{id = 'a', given = 'sequences', for = 'k in 0..3', show = 'psi(k) == k + 7'}, {id "
      "= 'b', like = 'a'}]");
  const Report report =
      check(Instance::from_text(reflection + "\n[sequences]\npsi = 'k + 7'"), claims);
  EXPECT_EQ(result_of(report, "b").verdict, Verdict::proved);
}

TEST(Verdict, WhatIsInReachIsNotGivenUp) {
  EXPECT_EQ(check_claim(reflection, "show = 'iterate(m, 0, 2000, m/2 + 1) < 2'").verdict,
            Verdict::proved);
  EXPECT_EQ(check_claim(reflection, "for = 'n >= 0 at {sqrt(2)^2}'\nshow = 'n == 2'").verdict,
            Verdict::checked);
  const Result ahead =
      check_claim(reflection, "for = 'n >= 0'\nshow = 'norm(x(n + 100)) < 10'", {.steps = 200});
  EXPECT_TRUE(mentions(ahead.notes.at(0), {"going on needs"}));
}

TEST(Verdict, AnInnerWitnessComesFromThePartThatDecides) {
  EXPECT_EQ(
      witness_of(check_claim(reflection,
                             "show = '(all(i in 0..3, i < 2) or 1 < 2) and all(i in 0..5, i < 4)'"),
                 "i"),
      "4");
}

TEST(Verdict, AHypothesisThatFailsPastItsRangeRefutesNothing) {
  const auto verdict = [](const std::string& instance, const std::string& id) {
    return result_of(check(Instance::from_text(instance), {}, {.ids = {id}}), id).verdict;
  };
  EXPECT_NE(
      verdict("[sequences]\ns = 'if(n < 1000, 0, 1)'\na = '1/2'\nb = '0'\nL = 1\ntheta = '1000*k'",
              "prop3"),
      Verdict::refuted);
  EXPECT_NE(verdict("[sequences]\ns = 'if(n < 5, 0, 1)'\na = '1/2'\nb = [0, 0, 0]\nL = 1\ntheta = "
                    "'2*k'\npsi = '0'",
                    "prop2"),
            Verdict::refuted);
  EXPECT_EQ(verdict(reflection + "[steps]\nformula = 'min(1, 1/(n+2)^2)'\n[rates]\nsigma1 = "
                                 "'k'\nsigma2 = '200000 + k'",
                    "prop7.theta"),
            Verdict::undecided);
}

TEST(Verdict, ARateThatStartsPastTheHorizonIsUnreached) {
  const std::string claim = "for = ['k >= 0', 'n >= PhiStar(k)']\nshow = 'residual(n) <= 1/(k+1)'";
  const Result early = check_claim(reference, claim, {.steps = 56023});
  EXPECT_EQ(early.verdict, Verdict::unreached);
  EXPECT_EQ(early.steps_needed, "56024");
  const Result just = check_claim(reference, claim, {.steps = 56024});
  EXPECT_EQ(just.verdict, Verdict::checked);
  EXPECT_EQ(range_of(just, "k") + " " + range_of(just, "n"), "0..0 56024..56024");
}

TEST(Verdict, ProvedNeedsEveryValueOfEveryVariable) {
  EXPECT_EQ(check_claim(reflection, "for = ['n in 0..500']\nshow = 'norm(x(n)) <= 1'").verdict,
            Verdict::proved);
  EXPECT_EQ(check_claim(reflection, "for = ['n >= 0']\nshow = 'norm(x(n)) <= 1'", {.at = {"n=7"}})
                .verdict,
            Verdict::proved);
  for (const char* claim : {"for = ['n in 0..500']\nshow = 'norm(x(n)) <= 1'",
                            "for = ['m >= 0 at {1, 2}']\nshow = 'm < 3'",
                            "for = ['y in ball(p, 1)']\nshow = 'norm(y) <= 1'",
                            "show = 'all(t in interval(0, 1) at {0, 1}, t <= 1)'",
                            "for = ['s in interval(0, 1)', 't in interval(s, 1)']\nshow = 's <= t'",
                            "for = ['f in counterfunctions']\nshow = 'f(0) >= 0'",
                            "show = 'not any(n >= 0, norm(x(n)) > 1)'"}) {
    EXPECT_EQ(check_claim(reflection, claim, {.steps = 100}).verdict, Verdict::checked) << claim;
  }
}

TEST(Verdict, SamplesCannotRefuteExistence) {
  EXPECT_EQ(check_claim(reflection, "show = 'any(t in interval(0, 2), exp(t) == 2)'").verdict,
            Verdict::undecided);
  EXPECT_EQ(check_claim(reflection, "show = 'any(n >= 0, n > 10^6)'").verdict, Verdict::undecided);
  EXPECT_EQ(check_claim(reflection, "show = 'any(i in 0..9, i^2 == 2)'").verdict, Verdict::refuted);
  EXPECT_EQ(witness_of(check_claim(reflection, "show = 'any(i in 0..9, i^2 == 49)'"), "i"), "7");
}

TEST(Verdict, TheWitnessIsTheFirstInTheOrderOfTheVariables) {
  const std::string show = "show = 'n + 100*k < 500'";
  const Result by_k = check_claim(reflection, "for = ['k >= 0', 'n >= 0']\n" + show);
  EXPECT_EQ(witness_of(by_k, "k") + " " + witness_of(by_k, "n"), "0 500");
  const Result by_n = check_claim(reflection, "for = ['n >= 0', 'k >= 0']\n" + show);
  EXPECT_EQ(witness_of(by_n, "n") + " " + witness_of(by_n, "k"), "0 5");
  const Result nested =
      check_claim(reflection, "for = ['n >= 0', 'm in 0..n']\nshow = 'n*m != 91'");
  EXPECT_EQ(witness_of(nested, "n") + " " + witness_of(nested, "m"), "13 7");
}

TEST(Verdict, TheLastLargeResidualOfTheReferenceIsAt131) {
  const std::string show = "']\nshow = 'residual(n) <= 1/10'";
  EXPECT_EQ(witness_of(check_claim(reference, "for = ['n in 131..600" + show), "n"), "131");
  EXPECT_EQ(check_claim(reference, "for = ['n in 132..600" + show).verdict, Verdict::proved);
}

TEST(Verdict, ASpentBudgetShortensADefaultRangeButNotOneThatWasAskedFor) {
  const std::string ties = "for = ['n >= 0']\nshow = 'norm(2*x(n)) <= 2*norm(x(n))'";
  const Result shortened = check_claim(reference, ties, {.effort = 0.02});
  EXPECT_EQ(shortened.verdict, Verdict::checked);
  EXPECT_LT(std::stol(shortened.range.at(0).last), 100'000);
  const Result spent = check_claim(reference, ties, {.steps = 100'000, .effort = 0.0002});
  EXPECT_EQ(spent.verdict, Verdict::undecided);
  EXPECT_TRUE(mentions(spent.reason, {"--effort"}));
}

TEST(Verdict, AStopKeepsWhatWasEstablished) {
  std::atomic<bool> stop = false;
  CheckOptions options{.ids = {"lemma7"}, .steps = 1'000'000'000, .stop = &stop};
  options.progress = [&](std::int64_t n, std::int64_t /*last*/) { stop = n > 0; };
  const Report report = check(Instance::from_text(reference), {}, options);
  EXPECT_TRUE(report.interrupted);
  EXPECT_EQ(report.exit_code, 3);
  EXPECT_EQ(report.results[0].verdict, Verdict::checked);
  EXPECT_LT(std::stol(report.results[0].range.at(0).last), 1'000'000);
  EXPECT_EQ(std::stol(report.results[0].range.at(0).last) - 2, report.results[0].points);
}

}  // namespace
}  // namespace ratecheck::test
