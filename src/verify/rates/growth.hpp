// What the shape of a rate's formula proves about it for all of its arguments.
#pragma once

#include "verify/rates/given_formula.hpp"
#include "verify/rates/polynomial.hpp"

namespace ratecheck::verifier {

// Each member errs on one side only: false or empty means "not proved".
struct Shape {
  std::vector<Polynomial> below;  // lower bounds
  bool exact = false;             // it equals below[0]
  bool rising = false;            // it is non-decreasing in each argument
  bool whole = false;             // its values are integers

  [[nodiscard]] bool dominates(const Polynomial& bound) const;
};

// The shape of a formula at m = a and k = from + b. One without m has a to spare: with `growth`,
// its bounds hold for 1 + a = exp(growth b).
Shape shape_of(GivenFormula& formula, const Real& from,
               const std::optional<Real>& growth = std::nullopt);

}  // namespace ratecheck::verifier
