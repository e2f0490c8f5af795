// The ratio of the two sides of an inequality. It is shown and guides a search, but decides
// nothing.
#pragma once

#include "number/hardware.hpp"

namespace ratecheck {

// It is that of the midpoints, if the radii are at most `share` of the larger side. Otherwise it is
// a lower bound, or on an orbit that has converged mere rounding would pass for the tightest point.
// It is -infinity unless the larger side is positive.
inline double rough_ratio(HardwareBall<double> smaller, HardwareBall<double> larger, double share) {
  const bool is_narrow = smaller.radius + larger.radius <= share * larger.midpoint;
  const double top = smaller.midpoint - (is_narrow ? 0 : smaller.radius);
  const double bottom = larger.midpoint + (is_narrow ? 0 : larger.radius);
  return larger.midpoint > 0 ? top / bottom : -infinity;
}

}  // namespace ratecheck
