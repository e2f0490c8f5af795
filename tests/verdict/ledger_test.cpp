// The kernel alone: what it makes of facts, and of their absence.
#include "support/support.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck::test {
namespace {

using kernel::Ledger;
using kernel::Path;
using kernel::Span;
using kernel::Step;

Path below(Path path, const Fraction& first, const Fraction& last) {
  path.push_back(Step::between(first, last));
  return path;
}

// A claim for i in 0..1 and n in 0..9, of which nothing is known yet.
class Kernel : public testing::Test {
 protected:
  Kernel() { ledger.branch(Ledger::root(), {.rest = Span{0, 1}, .planned = Span{0, 1}}); }

  Path row(int i) {
    Path path = below(Ledger::root(), i, i);
    ledger.branch(path, {.rest = Span{0, 9}, .planned = Span{0, 9}});
    return path;
  }

  void hold(int i, int first, int last) {
    ledger.hold({below(row(i), first, last), std::nullopt, last - first + 1, true});
  }

  Result stating(int last_i, int last_n) {
    Result result;
    kernel::conclude(ledger, terms, {{.samples = {0}}, {Span{0, last_i}}, {Span{0, last_n}}},
                     reasons, result);
    return result;
  }

  Ledger ledger;
  kernel::Terms terms{{{}, {"i"}, {"n"}}, true};
  kernel::Reasons reasons;
};

TEST_F(Kernel, WithoutFactsNothingPasses) { EXPECT_GT(stating(1, 9).verdict, Verdict::refuted); }

TEST_F(Kernel, ItIsProvedOnceNoPointIsUnknown) {
  hold(0, 0, 9);
  hold(1, 0, 8);
  EXPECT_EQ(stating(1, 8).verdict, Verdict::checked);
  hold(1, 9, 9);
  EXPECT_EQ(stating(1, 9).verdict, Verdict::proved);
  EXPECT_EQ(stating(1, 9).points, 20);
}

TEST_F(Kernel, ARangeWithOneUnknownPointIsNotStated) {
  hold(0, 0, 9);
  hold(1, 0, 3);
  hold(1, 5, 9);
  const Result result = stating(1, 9);
  EXPECT_EQ(result.verdict, Verdict::undecided);
  EXPECT_TRUE(result.range.empty());
  EXPECT_EQ(range_of(stating(0, 9), "n"), "0..9");
}

TEST_F(Kernel, ARowThatWasNeverOpenedIsUnknown) {
  hold(0, 0, 9);
  EXPECT_EQ(stating(1, 9).verdict, Verdict::undecided);
}

TEST_F(Kernel, ARangeOfExcludedPointsIsNoPass) {
  ledger.exclude(below(Ledger::root(), 0, 0));
  hold(1, 0, 5);
  EXPECT_EQ(stating(0, 5).verdict, Verdict::undecided);
  EXPECT_EQ(stating(1, 5).verdict, Verdict::checked);
}

TEST_F(Kernel, ASampledFactNeverProves) {
  hold(0, 0, 9);
  ledger.hold({below(row(1), 0, 9), std::nullopt, 10, false});
  EXPECT_EQ(stating(1, 9).verdict, Verdict::checked);
  EXPECT_TRUE(stating(1, 9).inner_sampled);
}

TEST_F(Kernel, AFailureUnderAnAssumptionRefutesOnlyOnceItIsConfirmed) {
  ledger.assume("tau");
  ledger.fail();
  EXPECT_EQ(stating(1, 9).verdict, Verdict::undecided);
  ledger.confirm_failure();
  EXPECT_EQ(stating(1, 9).verdict, Verdict::refuted);
}

TEST_F(Kernel, ALimitNeedsEveryKAndIsNeverProved) {
  terms.limit = 1;
  hold(0, 0, 9);
  EXPECT_GT(stating(0, 9).verdict, Verdict::refuted);
  hold(1, 0, 9);
  EXPECT_EQ(stating(1, 9).verdict, Verdict::checked);
}

}  // namespace
}  // namespace ratecheck::test
