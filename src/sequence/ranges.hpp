// Interval arithmetic over all n from some index on. It is coarse, but it also takes logarithms,
// powers such as 2^-n, and sequences that alternate.
#pragma once

#include "eval/evaluator.hpp"

namespace ratecheck {

// False says nothing.
bool holds_from(const Term& condition, Slot n, const Fraction& first, Evaluator& evaluator);

}  // namespace ratecheck
