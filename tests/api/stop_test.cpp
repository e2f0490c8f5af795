#include "ratecheck/rates.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

const std::atomic<bool> already_stopped = true;

// Its hypotheses take a sum of 3000 terms for each of thousands of steps.
Instance slow_to_establish() {
  return Instance::from_text(
      "A = 1\nu = [1]\nx0 = ['1/4']\nmap = [{type = 'identity'}]\n"
      "steps = {formula = '1/(2 + sum(i, 1, 3000, 1/(i + n)))'}");
}

TEST(Stop, BeforeTheHypothesesLeavesEveryClaimUndecided) {
  const Report report = check(slow_to_establish(), {}, {.stop = &already_stopped});
  EXPECT_TRUE(report.interrupted);
  EXPECT_EQ(report.exit_code, 3);
  EXPECT_TRUE(report.hypotheses.empty());
  ASSERT_EQ(report.results.size(), statements().size());
  for (const Result& result : report.results) {
    EXPECT_EQ(result.verdict, Verdict::undecided);
    EXPECT_EQ(result.reason, "interrupted");
  }
}

TEST(Stop, BeforeTheHypothesesEndsTheOtherFunctionsNormally) {
  const RateTable table = rates(slow_to_establish(), {.max_k = 2, .stop = &already_stopped});
  ASSERT_EQ(table.rows.size(), 3U);
  EXPECT_FALSE(table.rows[2].proved);
  EXPECT_EQ(table.rows[2].reason, "interrupted");

  const Iterate term =
      iterate(slow_to_establish(), {.steps = 5, .exact = true, .stop = &already_stopped});
  EXPECT_EQ(term.steps, 0);
  EXPECT_EQ(term.x, std::vector<std::string>{"1/4"});

  const Evaluation value = evaluate(slow_to_establish(), "x(3)", {.stop = &already_stopped});
  EXPECT_FALSE(value.decided);
  EXPECT_EQ(value.note, "interrupted");
}

TEST(Stop, StillStatesWhatIsCheap) {
  const Instance instance = Instance::from_text(reference);
  const Report report = check(instance, {}, {.ids = {"lemma7"}, .stop = &already_stopped});
  EXPECT_EQ(report.exit_code, 3);
  EXPECT_EQ(report.instance, check(instance, {}, {.ids = {"lemma7"}, .steps = 9}).instance);
}

}  // namespace
}  // namespace ratecheck::test
