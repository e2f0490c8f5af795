#include "verify/rates/stirling.hpp"

namespace ratecheck::verifier {
namespace {

// B(2j)/(2j) for j = 1, 2, ..., from sum of C(n+1, i) B(i) over i <= n being 0.
const Vector& bernoulli_quotients() {
  static const Vector quotients = []() -> Vector {
    const Allowance once({INT64_MAX, INT64_MAX});  // so that it matters not who asks first
    std::vector<Fraction> B{1};
    Vector result;
    for (long n = 1; n <= 48; ++n) {
      Fraction sum = 0;
      Fraction binomial = 1;
      for (long i = 0; i < n; ++i) {
        sum = sum + binomial * B[static_cast<std::size_t>(i)];
        binomial = binomial * Fraction(n + 1 - i, i + 1);
      }
      B.push_back(sum * Fraction(-1, n + 1));
      if (n % 2 == 0) result.emplace_back(B.back() * Fraction(1, n));
    }
    return result;
  }();
  return quotients;
}

// The sum of B(2j)/(2j x^(2j)), or of B(2j)/(2j (2j-1) x^(2j-1)). For x > 0 the error of either
// series is at most its first omitted term.
Real stirling_series(const Real& x, bool for_log_gamma) {
  const Real ratio = Real((1 / (x * x)).enclosure());
  Real weight = for_log_gamma ? Real((1 / x).enclosure()) : ratio;
  Real sum = 0;
  for (std::size_t j = 0;; ++j, weight = weight * ratio) {
    Real term = bernoulli_quotients()[j] * weight;
    if (for_log_gamma) term = term / static_cast<std::int64_t>(2 * j + 1);
    if (j + 1 == bernoulli_quotients().size() || weight.enclosure().low == 0) {
      const Interval error = abs(term).enclosure();
      if (error.open) throw Imprecise();
      return sum + Interval{-error.high, error.high};
    }
    sum = sum + term;
  }
}

}  // namespace

Real digamma(const Real& x) { return ln(x) - 1 / (2 * x) - stirling_series(x, false); }

// From ln Gamma(x) = (x - 1/2) ln x - x + constant + the series.
Real log_gamma_ratio(const Real& x, const Real& c) {
  return (x - 1 / Real(2)) * ln(1 - c / x) - c * ln(x - c) + c + stirling_series(x - c, true) -
         stirling_series(x, true);
}

}  // namespace ratecheck::verifier
