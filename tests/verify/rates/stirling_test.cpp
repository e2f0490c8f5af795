// Stirling's series against the finite sums and products that it stands for.
#include "verify/rates/stirling.hpp"
#include "support/support.hpp"

namespace ratecheck::verifier {
namespace {

void expect_close(const Real& enclosure, const Real& exact) {
  EXPECT_EQ(at_most(enclosure, exact), std::nullopt);
  EXPECT_EQ(at_most(abs(enclosure - exact), power(2, -60)), true);
}

TEST(Stirling, EnclosesAHarmonicSumAndAProduct) {
  const Real start = Fraction(121, 3);
  const Real c = Fraction(5, 7);
  Real sum = 0;
  Real product = 1;
  for (std::int64_t i = 0; i < 50; ++i) {
    sum = sum + 1 / (start + i);
    product = product * (start + i - c) / (start + i);
  }
  climb([&] {
    expect_close(digamma(start + 50) - digamma(start), sum);
    expect_close(exp(log_gamma_ratio(start + 50, c) - log_gamma_ratio(start, c)), product);
  });
}

}  // namespace
}  // namespace ratecheck::verifier
