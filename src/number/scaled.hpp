// Exact vectors over one long denominator that they all share. A step of an orbit then multiplies
// long integers by short ones, and seldom needs a gcd of two long ones.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// numerators / (factor * the shared denominator), all integers. Not always in lowest terms.
struct ScaledVector {
  ExactVector numerators;
  Fraction factor = 1;

  static ScaledVector from(const ExactVector& x, const Fraction& shared);
  [[nodiscard]] ExactVector entries(const Fraction& shared) const;
};

// sum += a * b, for integers, without a copy of any.
void add_product(Fraction& sum, const Fraction& a, const Fraction& b);

}  // namespace ratecheck
