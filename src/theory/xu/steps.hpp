// The step sizes alpha_n: a finite head, then a family or a free formula.
#pragma once

#include <functional>

#include "number/linear.hpp"

namespace ratecheck {

struct Steps {
  enum class Family {
    harmonic,   // scale / (n + shift)
    power,      // scale / (n + shift)^exponent, with 0 < exponent != 1
    staircase,  // 1 / ceil(sqrt(n + 1))
    formula,
  };

  Family family = Family::harmonic;
  Fraction scale = 1;
  Fraction shift = 1;
  Fraction exponent = 1;
  std::vector<Fraction> head;
  std::function<Real(const Fraction& n)> formula;  // it throws if its value is outside (0, 1]

  bool has_rational_formula = false;  // by its form

  // From here on a family decreases to 0.
  [[nodiscard]] Fraction tail_start() const { return Fraction::from_size(head.size()); }

  [[nodiscard]] Real operator()(const Fraction& n) const;

  // Over first..last, in closed form where the family has one. Exact in exact arithmetic, if the
  // terms are rational and not too many.
  [[nodiscard]] Real sum(const Fraction& first, const Fraction& last) const;
  [[nodiscard]] Real product(const Fraction& gamma, const Fraction& first,
                             const Fraction& last) const;  // of 1 - gamma alpha_i
};

}  // namespace ratecheck
