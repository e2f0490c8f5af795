// Convex functions with a planted subgradient: quadratics, Huber's function, curvature that jumps
// between its extremes, kinks, and the indicators of half-lines and other sets.
#pragma once

#include "generate/numbers.hpp"

namespace ratecheck {

// It has the subgradient (tilt, ..., tilt) at p, and its curvature within these ends. Only without
// an upper one may it be rough.
Node draw_function(Chooser& choose, const std::string& name, const ExactVector& p,
                   const Fraction& tilt, const Leeway& curvature);
Node draw_quadratic(Chooser& choose, const std::string& name, const ExactVector& p,
                    const Fraction& tilt, const Leeway& curvature);

}  // namespace ratecheck
