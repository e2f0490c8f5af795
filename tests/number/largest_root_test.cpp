#include "number/largest_root.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/obstacles.hpp"
#include "number/spectrum.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

ExactVector with_roots(const ExactVector& roots) {
  ExactVector c{1};
  for (const Fraction& root : roots) {
    c.insert(c.begin(), 0);
    for (std::size_t i = 0; i + 1 < c.size(); ++i) c[i] -= root * c[i + 1];
  }
  return c;
}

ExactMatrix with_close_eigenvalues(long digits) {
  const Fraction e = power(Fraction(10), -digits);
  return {{{2, e, 0}, {e, 2, e}, {0, e, 1}}};
}

TEST(LargestRoot, IsEnclosedTightlyHoweverCloseTheOthersAre) {
  const Fraction gap = power_of_two(-1000);
  const Fraction third(1, 3);
  for (const ExactVector& roots :
       std::vector<ExactVector>{{third, -1, -7},
                                {third, third - gap, third - 2 * gap, -5},
                                {-third, -1, -2},
                                {third * gap, -gap, -1},
                                {third / gap, 1, -1 / gap}}) {
    for (const long bits : {2L, 64L, 2048L}) {
      const ArithmeticScope scope(with_bits(bits));
      const Ball ball = enclose_largest_root(with_roots(roots));
      EXPECT_NE(arb_contains_fmpq(ball.raw(), roots[0].raw()), 0);
      EXPECT_LE(ball.radius().to_fraction(), abs(roots[0]) * power_of_two(-bits));
    }
  }
}

TEST(LargestRoot, AgreesWithExactElimination) {
  const ExactMatrix M = with_close_eigenvalues(400);
  const ArithmeticScope scope(with_bits(2048, true));
  const Ball top = largest_eigenvalue(M).ball();
  EXPECT_TRUE(is_semidefinite(ExactMatrix::scaled_identity(3, top.upper().to_fraction()) - M));
  EXPECT_FALSE(is_semidefinite(ExactMatrix::scaled_identity(3, top.lower().to_fraction()) - M));
}

TEST(LargestRoot, KeepsToTheBudgetAndTheStop) {
  const ExactMatrix long_entries = with_close_eigenvalues(100'000);
  const ExactVector cubic = with_roots({1, 2, 3});
  {
    const Budget budget(10 * millisecond_of_work);
    EXPECT_THROW(largest_eigenvalue(long_entries), BudgetSpent);
  }
  const std::atomic<bool> stop = true;
  const StopWatcher watcher(&stop);
  EXPECT_THROW(enclose_largest_root(cubic), Interrupted);
}

// Lemma 1 follows for all t from gamma I <= A.
TEST(LargestRoot, CloseEigenvaluesGetAVerdict) {
  const Report report =
      check(Instance::from_file(source_file("tests/cases/close-eigenvalues.toml")), {},
            {.ids = {"lemma1"}});
  EXPECT_EQ(result_of(report, "lemma1").verdict, Verdict::proved);
}

}  // namespace
}  // namespace ratecheck::test
