// A part of a rule that reads the orbit, as an affine function near the present terms.
#pragma once

#include "number/linearised.hpp"
#include "scheme/recurrence.hpp"

namespace ratecheck {

// The term of a sequence in the row `age` before the present one.
using LinearisedMemory = std::function<LinearisedVector(std::size_t sequence, std::int64_t age)>;

// A scalar has one entry. Throws Unavailable unless the part is piecewise affine and rational.
LinearisedVector linearise(const RulePart& part, std::int64_t row, const Recurrence& recurrence,
                           RuleEvaluator& rules, const LinearisedMemory& memory);

}  // namespace ratecheck
