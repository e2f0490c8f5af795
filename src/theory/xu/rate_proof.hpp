// Proves that a user's formula is a rate for harmonic steps beyond some k, by comparing its shape
// with a formula that is known to be one.
#pragma once

#include "theory/xu/given_formula.hpp"
#include "theory/xu/step_conditions.hpp"

namespace ratecheck {

// True only if the formula is valid for all k >= from (for sigma2star: all m, and all k >= 1).
// The formula must be monotone.
bool is_rate_from(GivenFormula& formula, Rate rate, const Fraction& from, const Steps& steps,
                  const Fraction& gamma, std::int64_t l);

}  // namespace ratecheck
