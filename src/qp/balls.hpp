// The balls among the sets. Whether they meet the other sets, and whether they only touch them, is
// decided exactly.
#pragma once

#include "qp/relaxation.hpp"

namespace ratecheck {

// The largest |x - c|^2 - r^2 over the balls, of which there must be one. It is convex in x, and
// at most 0 where x lies in them all.
Fraction largest_power(const Problem& problem, const ExactVector& x);

// The minimiser of largest_power over the other sets. If the power is 0 there, F is that one point.
// Throws Infeasible if F is empty.
ExactVector deepest_point(const Problem& problem);

// Adds a plane for each ball in whose interior x does not lie. It cuts x off, or touches there.
void cut_at(const Problem& problem, const ExactVector& x, Relaxation& relaxation);

}  // namespace ratecheck
