#include "search/climb.hpp"

#include "support/support.hpp"

namespace ratecheck::test {
namespace {

// The best score of this many cases, from the simplest one.
template <class Score>
double climbed(const Score& score, int cases, std::uint64_t seed) {
  Climb climb(random_stream(seed, 0));
  double best = -HUGE_VAL;
  for (int i = 0; i < cases; ++i) {
    Chooser choose(i == 0 ? Genome() : climb.propose());
    const double own = score(choose);
    climb.report(choose.used(), own);
    best = std::max(best, own);
  }
  return best;
}

// One draw in 1,600 comes within 2 of the peak, and only with the right kind.
TEST(Climb, FindsANarrowPeakAmongGenesThatDoNotMatter) {
  const auto score = [](Chooser& choose) {
    choose.nudge("scale");
    const int kind = choose.pick("kind", 3);
    return (kind == 2 ? 0.0 : -1e4) - std::abs(choose.nudge("width") + 2777);
  };
  for (std::uint64_t seed = 0; seed < 10; ++seed) EXPECT_GE(climbed(score, 250, seed), -2) << seed;
}

TEST(Climb, AFineGeneStopsAtItsEnds) {
  const auto score = [](Chooser& choose) { return static_cast<double>(choose.nudge("size")); };
  EXPECT_EQ(climbed(score, 100, 1), fine_count / 2 - 1);
}

}  // namespace
}  // namespace ratecheck::test
