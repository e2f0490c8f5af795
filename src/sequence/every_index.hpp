// Decides a condition for every integer from some index on: by algebra, or by intervals. What is
// beyond both is checked on a range.
#pragma once

#include "eval/evaluator.hpp"

namespace ratecheck {

struct Coverage {
  Truth truth = Truth::unknown;  // yes_on_samples: it holds up to `index`
  Fraction index;                // where it fails, or cannot be told
};

// In the cheapest arithmetic that can tell, at the point that the evaluator holds.
Truth decide(const Term& condition, Evaluator& evaluator);

// It tries `range` points, and a few far ones, before it settles for samples.
Coverage decide_from(const Term& condition, Slot n, const Fraction& first, std::int64_t range,
                     Evaluator& evaluator);

}  // namespace ratecheck
