#include "theory/xu/report/residual.hpp"

#include <cmath>

#include "support/support.hpp"

namespace ratecheck::test {
namespace {

double value(const Height& height) { return height.sign * std::pow(10, height.decades); }

TEST(Residual, MatchesTheClosedFormAndStaysUnderTheEnvelope) {
  XuModel model(read_document(example("reflection")));
  const ResidualCurves curves = residual_curves(model, 5000, second_of_work);
  EXPECT_EQ(curves.residual.back().n, 5000);
  for (const Dot& dot : curves.residual) {
    const double expected = std::fmod(dot.n, 2) == 0 ? 2 / (dot.n + 1) : 0;
    EXPECT_NEAR(value(dot.height), expected, 1e-9 * expected) << dot.n;
  }
  ASSERT_GT(curves.envelope.size(), 100U);
  for (const Dot& dot : curves.envelope) EXPECT_GE(value(dot.height), 2 / (dot.n + 1));
}

TEST(Residual, EndsWithItsBudgetAndSaysSo) {
  XuModel model(read_document(example("reference")));
  const Work before = work_done();
  const ResidualCurves curves = residual_curves(model, 1'000'000'000'000, millisecond_of_work);
  EXPECT_LT(work_done() - before, 10 * millisecond_of_work);
  EXPECT_TRUE(curves.stretches.cut_short);
  EXPECT_EQ(curves.residual.back().n, curves.stretches.covered.at(0).second);
}

TEST(Residual, GoesPastTheRangeOfADouble) {
  XuModel model(parse_document(
      "A = 1\nu = ['1e400']\nx0 = ['1e400']\n[[map]]\ntype = 'affine'\nmatrix = -1", "big"));
  const ResidualCurves curves = residual_curves(model, 200, second_of_work);
  EXPECT_NEAR(curves.residual.back().height.decades, 400 + std::log10(2.0 / 201), 1e-9);
}

}  // namespace
}  // namespace ratecheck::test
