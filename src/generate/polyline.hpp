// The key `points` of a piecewise map or a separable function, from its slopes.
#pragma once

#include "generate/parts.hpp"
#include "operator/piecewise.hpp"

namespace ratecheck {

// From the centre outwards. The last slope goes on for ever, so it has no width.
struct Flank {
  std::vector<Fraction> slopes;
  std::vector<Fraction> widths;
  Fraction jump = 0;  // at the centre
};

Node points_around(const Knot& centre, const Flank& left, const Flank& right);

}  // namespace ratecheck
