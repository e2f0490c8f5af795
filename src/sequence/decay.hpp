// A rate of convergence: |e(n)| <= 1/(k+1) for all n >= r(k).
#pragma once

#include "sequence/rate.hpp"

namespace ratecheck {

std::unique_ptr<RateCondition> convergence_of(Formula e, World& world);

}  // namespace ratecheck
