// Rates for the sum of a sequence e.
#pragma once

#include "sequence/rate.hpp"

namespace ratecheck {

// The sum over i > r(k) is at most 1/(k+1).
std::unique_ptr<RateCondition> cauchy_condition_of(Formula e, World& world);

// The sum over 0..r(k) is at least k.
std::unique_ptr<RateCondition> divergence_of(Formula e, World& world);

}  // namespace ratecheck
