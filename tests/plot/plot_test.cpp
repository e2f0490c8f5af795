#include <algorithm>
#include <cmath>

#include "api/access.hpp"
#include "check/quantities.hpp"
#include "plot/axes.hpp"
#include "plot/slice.hpp"
#include "support/support.hpp"
#include "theories/models.hpp"

namespace ratecheck::test {
namespace {

double value(const Height& height) { return height.sign * std::pow(10, height.decades); }

const Dot* dot_at(const std::vector<Dot>& dots, double n) {
  const auto found = std::find_if(dots.begin(), dots.end(), [n](auto& dot) { return dot.n == n; });
  return found == dots.end() ? nullptr : &*found;
}

// A claim on the reflection, where x(n) is 1/(n+1) at even n and 0 at odd n.
struct Sliced {
  explicit Sliced(const std::string& claim, std::int64_t steps = 300,
                  const std::string& instance = contents_of(example("reflection")))
      : claims(Claims::from_text("[[claim]]\nid = 'mine'\n" + claim)),
        report(check(Instance::from_text(instance), claims, {.steps = steps})) {}

  [[nodiscard]] std::optional<Slice> slice(Work work = second_of_work) const {
    return slice_of(Access::file(claims).claims[0], report.results[0],
                    *model_of(report.instance, report.horizon), report.horizon, work);
  }

  Claims claims;
  Report report;
};

TEST(Curve, ThinningKeepsEveryExtremeAndBothEnds) {
  Curve curve;
  for (std::int64_t n = 0; n <= 200'000; ++n) {
    const double term = n == 77'777 ? 1e9 : (n == 77'778 ? -5 : (n == 150'001 ? 1e-30 : 2 + n % 3));
    curve.add(n, height_of(term, 0));
  }
  const std::vector<Dot> dots = curve.dots();
  EXPECT_LE(dots.size(), 2 * Curve::most_columns + 2);
  EXPECT_GE(dots.size(), Curve::most_columns / 2);
  for (const double n : {0, 77'777, 77'778, 150'001, 200'000}) EXPECT_TRUE(dot_at(dots, n)) << n;
  EXPECT_TRUE(std::is_sorted(dots.begin(), dots.end(), [](auto& a, auto& b) { return a.n < b.n; }));
}

TEST(Curve, AMissingTermBreaksTheLine) {
  Curve curve;
  for (std::int64_t n = 0; n < 6; ++n) curve.add(n, height_of(n == 3 ? NAN : 1.0, 0));
  ASSERT_EQ(curve.dots().size(), 5U);
  EXPECT_TRUE(dot_at(curve.dots(), 2)->joined);
  EXPECT_FALSE(dot_at(curve.dots(), 4)->joined);
}

TEST(Height, ASignIsCertainAndAWideBallIsNotDrawn) {
  EXPECT_EQ(height_of(-1e-30, 1e-29)->sign, 0);
  EXPECT_EQ(height_of(-1e-30, 1e-32)->sign, -1);
  EXPECT_FALSE(height_of(1.0, 2.0));
  EXPECT_FALSE(height_of(1.0, HUGE_VAL));
  EXPECT_FALSE(height_of(Real::at_least(5)));
  EXPECT_NEAR(height_of(to_real(Number{"", "2.397e2920", "2.398e2920"}))->decades, 2920.38, 0.01);
}

TEST(Axes, KeepTheOrderOfValuesAndLabelEveryRange) {
  for (const double span : {0.0, 1e-9, 0.3, 1.1, 2.5, 40.0, 3000.0}) {
    const std::vector<Height> rising{{-1, 7 + span}, {-1, 7}, {0, 0}, {1, -4}, {1, -4 + span}};
    const HeightAxis axis(rising);
    for (std::size_t i = 1; i < rising.size(); ++i)
      EXPECT_LE(axis.position(rising[i - 1]), axis.position(rising[i])) << span;
    EXPECT_GE(axis.ticks().size(), 3U) << span;
    for (const Tick& tick : axis.ticks()) EXPECT_NEAR(tick.position, 0.5, 0.5001) << span;
  }
}

TEST(Slice, ATieIsNeverDrawnAsAViolation) {
  const Slice slice = *Sliced("for = ['n >= 0']\nshow = 'residual(n) <= 2/(n+1)'").slice();
  ASSERT_GT(slice.slack.size(), 100U);
  for (const Dot& dot : slice.slack) EXPECT_EQ(dot.height.sign, std::fmod(dot.n, 2)) << dot.n;
  EXPECT_FALSE(slice.violation);
}

TEST(Slice, MarksTheWitnessWithTheSidesAsWritten) {
  const Slice slice = *Sliced("for = ['n >= 1']\nshow = '1/n^2 + 1/100 >= residual(n)'").slice();
  EXPECT_EQ(slice.violation->n, 2);
  EXPECT_NEAR(value(*slice.violation->left), 0.26, 1e-12);
  EXPECT_NEAR(value(*slice.violation->slack), 0.26 - 2.0 / 3, 1e-12);
  EXPECT_NEAR(value(dot_at(slice.left, 2)->height), 0.26, 1e-12);
  EXPECT_NEAR(value(dot_at(slice.right, 2)->height), 2.0 / 3, 1e-12);
}

TEST(Slice, MarksAWitnessThatItsBudgetCannotReach) {
  const Sliced far("for = ['n >= 0']\nshow = 'alpha(n) > 1/200001'", 300'000);
  const Slice slice = *far.slice(millisecond_of_work);
  EXPECT_TRUE(slice.stretches.cut_short);
  EXPECT_EQ(slice.violation->n, 200'000);
  EXPECT_EQ(slice.violation->slack->sign, 0);
}

TEST(Slice, LeavesOutPointsThatMissAnAssumption) {
  for (const std::string assumption : {"mod(n, 2) == 1", "norm(x(n)) < 1/1000"}) {
    const Sliced odd("for = ['n >= 0']\nassume = ['" + assumption +
                     "']\nshow = 'residual(n) <= 1/1000'");
    ASSERT_EQ(odd.report.results[0].verdict, Verdict::checked);
    const Slice slice = *odd.slice();
    for (const Dot& dot : slice.slack) EXPECT_EQ(std::fmod(dot.n, 2), 1);
  }
}

TEST(Slice, FollowsTheTightestCaseOfACompoundCondition) {
  const Slice slice =
      *Sliced("for = ['n in 0..5']\nshow = 'all(i in 1..3, i*n <= 20) and (n < 0 or n < 10)'")
           .slice();
  EXPECT_NEAR(value(dot_at(slice.slack, 1)->height), 9, 1e-12);
  EXPECT_NEAR(value(dot_at(slice.slack, 5)->height), 5, 1e-12);
}

TEST(Slice, IsDroppedRatherThanContradictAVerdict) {
  Sliced wrong("for = ['n in 0..5']\nshow = 'n <= 5'");
  ASSERT_TRUE(wrong.slice());
  wrong.claims = Claims::from_text("[[claim]]\nid = 'mine'\nfor = ['n in 0..5']\nshow = 'n <= 3'");
  EXPECT_FALSE(wrong.slice());
}

TEST(Slice, NeedsNoIteration) {
  const Slice slice =
      *Sliced("for = ['n >= 0']\nshow = 's(n) >= 1/8'", 100, "[sequences]\ns = '1/(n+1)'").slice();
  EXPECT_EQ(slice.violation->n, 8);
  EXPECT_NEAR(value(dot_at(slice.slack, 3)->height), 0.125, 1e-12);
}

}  // namespace
}  // namespace ratecheck::test
