// Multiples and neighbours of an exact vector that are cheaper to compute with, or to read.
#pragma once

#include "number/linear.hpp"

namespace ratecheck {

// Times this the entries are integers, whose sums need no gcds.
Fraction common_denominator(const ExactVector& x);

// The least positive multiple of x with integer entries.
ExactVector whole_multiple(const ExactVector& x);

// To about `bits` significant bits of the largest entry. Short vectors stay as they are.
ExactVector rounded(ExactVector x, long bits);

}  // namespace ratecheck
