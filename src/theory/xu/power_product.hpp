// Functions of t >= 0 that are products of powers of polynomials, in a normal form. An operation
// gives a result only if that is defined and equal to the true one at every t >= 0.
#pragma once

#include "number/univariate.hpp"

namespace ratecheck {

// sign * radicand^(1/degree) * the product of base^exponent
struct PowerProduct {
  // The base is monic and irreducible, and occurs once. The exponent is not 0, and it is a natural
  // number unless the base is positive for all t >= 0.
  struct Factor {
    Univariate base;
    Fraction exponent;
  };

  int sign = 1;
  Fraction radicand = 1;  // positive
  long degree = 1;        // 1 wherever the root is rational
  std::vector<Factor> factors;

  static PowerProduct of(const Univariate& polynomial);

  // What stands before the factors, if that is rational.
  [[nodiscard]] std::optional<Fraction> coefficient() const;
  [[nodiscard]] bool is_positive() const;  // only if that is proved
};

// Nothing goes in or comes out where a function has no such form, or only a very large one.
using MaybeProduct = std::optional<PowerProduct>;

MaybeProduct product_of(const MaybeProduct& a, const MaybeProduct& b);
MaybeProduct sum_of(const MaybeProduct& a, const MaybeProduct& b);
MaybeProduct power_of(const MaybeProduct& a, const Fraction& exponent);

}  // namespace ratecheck
