#include "number/scaled.hpp"

#include <algorithm>
#include <cmath>
#include "number/budget.hpp"
#include "number/shorten.hpp"

namespace ratecheck {

ScaledVector ScaledVector::from(const ExactVector& x, const Fraction& shared) {
  const Fraction own = common_denominator(x);
  const Fraction common = gcd(own, shared);
  return {divide_exactly(shared, common) * (own * x), divide_exactly(own, common)};
}

ExactVector ScaledVector::entries(const Fraction& shared) const {
  const Fraction denominator = factor * shared;
  ExactVector x;
  for (const Fraction& numerator : numerators) {
    count_work(2 * denominator.bits());  // for the gcd
    x.push_back(numerator / denominator);
  }
  return x;
}

void add_product(Fraction& sum, const Fraction& a, const Fraction& b) {
  if (a.sign() == 0 || b.sign() == 0) return;
  const auto [shorter, longer] =
      std::minmax({fmpz_size(fmpq_numref(a.raw())), fmpz_size(fmpq_numref(b.raw()))});
  count_work(40 + 2 * longer * static_cast<Work>(std::sqrt(static_cast<double>(shorter))));
  fmpz_addmul(fmpq_numref(sum.raw()), fmpq_numref(a.raw()), fmpq_numref(b.raw()));
}

}  // namespace ratecheck
