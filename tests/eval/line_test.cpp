// Claims in a real variable.
#include "support/certificates.hpp"
#include "support/seeded.hpp"

namespace ratecheck::test {
namespace {

Result over(const std::string& set, const std::string& show, const std::string& more = "") {
  return check_claim(halving, "for = ['t in " + set + "']\nshow = '" + show + "'\n" + more);
}

TEST(Reals, ATrueClaimIsProvedOnAllOfItsSet) {
  const std::vector<std::pair<std::string, std::string>> claims{
      {"interval(0, 1)", "t*(1 - t) <= 1/4"},
      {"interval(0, 2)", "(t^2 - 2)^2 >= 0"},  // an irrational tie
      {"interval(0, 2)", "(t^3 - 2)^2 >= 0"},  // one that is no square root
      {"interval(-1, 1)", "abs(t) >= t^2"},
      {"interval(0, 3)", "max(t, 1)*min(t, 1) == t"},
      {"interval(1, 100)", "ln(t) < sqrt(t)"},
      {"interval(0, 1)", "t/(1 + t) <= 1/2"},
      {"interval(0, sqrt(2))", "t^2 <= 2"},
      {"interval(0, 1)", "norm([t, 1 - t]) >= 7/10"},
      {"reals", "t^2 + 1 >= 2*t"},
      {"reals", "t == 0 or 1/t^2 > 0"}};
  for (const auto& [set, show] : claims) {
    const Result result = over(set, show);
    EXPECT_EQ(result.verdict, Verdict::proved) << show << ": " << result.reason;
    EXPECT_EQ(result.whole, std::vector<std::string>{"t"}) << show;
  }
}

TEST(Reals, AFailureAtOnePointOrOnASliverIsFound) {
  EXPECT_EQ(witness_of(over("interval(0, 1)", "t != 355/1130"), "t"), "71/226");
  EXPECT_EQ(witness_of(over("reals", "(t - 10^30)^2 > 0"), "t"), "1" + std::string(30, '0'));
  EXPECT_EQ(over("interval(0, 2)", "(t^2 - 2)^2 > 0").verdict, Verdict::refuted);
  EXPECT_EQ(over("interval(0, 1)", "abs(exp(t) - 2) > 1/10^15").verdict, Verdict::refuted);
  EXPECT_EQ(over("interval(0, 3/2)", "t^2 <= 2 or t^2 >= 2 + 1/10^40").verdict, Verdict::refuted);
}

TEST(Reals, WhatFailsOnlyWhereNothingExactIsKnownIsNotProved) {
  for (const char* show : {"exp(t) != 2", "t^3 != 1/2", "t^5 + t != 1", "abs(exp(t) - 2) > 0"})
    EXPECT_NE(over("interval(0, 1)", show).verdict, Verdict::proved) << show;
}

TEST(Reals, APoleInsideIsNotSteppedOver) {
  EXPECT_TRUE(
      mentions(error_of([] { over("interval(0, 1)", "1/(3*t - 1)^2 > 0"); }), {"division"}));
  EXPECT_TRUE(
      mentions(error_of([] { over("interval(0, 1)", "(3*t - 1)/(3*t - 1) == 1"); }), {"division"}));
}

TEST(Reals, AnEmptySetIsNoPass) {
  EXPECT_EQ(over("interval(1, 0)", "t < t + 1").verdict, Verdict::inapplicable);
  EXPECT_EQ(over("reals", "t < 0", "assume = ['t^2 < 0']").verdict, Verdict::inapplicable);
  EXPECT_EQ(over("reals", "t > 0", "assume = ['3*t == 1']").verdict, Verdict::proved);
}

TEST(Reals, WhatCannotBeDecidedIsSampledWidelyAndSaysSo) {
  const Result result = over("reals", "exp(t) >= t", "assume = ['t >= 0']");
  EXPECT_EQ(result.verdict, Verdict::checked) << result.reason;
  EXPECT_TRUE(result.whole.empty());
  EXPECT_GT(result.samples.at(0).values.size(), 50U);
  EXPECT_EQ(over("reals", "ln(1 + abs(t)) < 12").verdict, Verdict::refuted);  // past 162,754
}

TEST(Reals, AnInnerQuantifierIsDecidedToo) {
  const auto verdict = [](const std::string& show) {
    return check_claim(halving, "show = '" + show + "'").verdict;
  };
  EXPECT_EQ(verdict("all(t in interval(0, 1), t*(1 - t)^2 <= 4/27)"), Verdict::proved);
  EXPECT_EQ(verdict("any(t in interval(0, 1), 7*t == 2)"), Verdict::proved);
  EXPECT_EQ(verdict("any(t in reals, t^2 < 0)"), Verdict::refuted);
}

// c (t - r1)^e1 (t - r2)^e2 ... keeps its sign between roots, so twelfths and midpoints tell all.
TEST(Reals, AProductOfKnownFactorsGetsTheVerdictOfItsSigns) {
  const auto pick = [](int first, int last) {
    return *rc::gen::resize(100, rc::gen::inRange(first, last + 1));
  };
  std::set<bool> seen;
  EXPECT_TRUE(seeded(200, [&] {
    const int first = pick(-14, 10);
    const int last = first + pick(0, 14);
    const bool is_strict = pick(0, 3) == 0;
    std::string product = "1";
    std::vector<std::pair<int, int>> factors;
    for (int i = pick(1, 4); i > 0; --i) {
      const auto [root, power] = factors.emplace_back(pick(-14, 14), pick(1, 4));
      product += "*(t - (" + std::to_string(root) + ")/12)^" + std::to_string(power);
    }
    bool holds = true;
    for (int twice = 2 * first; twice <= 2 * last; ++twice) {
      int sign = 1;
      for (const auto& [root, power] : factors)
        sign *= twice == 2 * root ? 0 : (twice < 2 * root && power % 2 == 1 ? -1 : 1);
      holds = holds && sign >= (is_strict ? 1 : 0);
    }
    seen.insert(holds);
    RC_LOG() << product << " on " << first << ".." << last;
    RC_ASSERT(over("interval(" + std::to_string(first) + "/12, " + std::to_string(last) + "/12)",
                   product + (is_strict ? " > 0" : " >= 0"))
                  .verdict == (holds ? Verdict::proved : Verdict::refuted));
  }));
  EXPECT_EQ(seen.size(), 2U);
}

}  // namespace
}  // namespace ratecheck::test
