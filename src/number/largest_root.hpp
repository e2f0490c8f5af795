// The largest root of a polynomial whose roots are all real. FLINT's isolation has no budget, and
// takes very long to part roots that are close. This never needs to part them.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// `coefficients` start with the constant one, which is not 0. The degree is at least 2.
Ball enclose_largest_root(const ExactVector& coefficients);

}  // namespace ratecheck
