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

// A gcd of long numbers is far dearer than a product, so then one serves for all entries: what an
// entry shares with the denominator also divides the product of the entries.
ExactVector ScaledVector::entries(const Fraction& shared) const {
  const Fraction denominator = factor * shared;
  ExactVector x(numerators.size());
  if (x.size() == 1 || denominator.bits() < 4096) {
    count_work(2 * denominator.bits() * std::ssize(x));
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = numerators[i] / denominator;
    return x;
  }
  Fraction product = 1;
  for (const Fraction& numerator : numerators) {
    if (numerator.sign() == 0) continue;
    product *= numerator;
    fmpz_mod(fmpq_numref(product.raw()), fmpq_numref(product.raw()),
             fmpq_numref(denominator.raw()));
  }
  const Fraction cancelling = gcd(product, denominator);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (numerators[i].sign() == 0) continue;
    const Fraction common = gcd(numerators[i], cancelling);
    x[i] = divide_exactly(numerators[i], common);
    fmpz_divexact(fmpq_denref(x[i].raw()), fmpq_numref(denominator.raw()),
                  fmpq_numref(common.raw()));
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
