// How near a condition that holds comes to failing. It guides a search, and decides nothing.
#pragma once

#include "eval/evaluator.hpp"

namespace ratecheck {

// The rough_ratio of two sides. It is -HUGE_VAL unless the larger is positive and finite.
double ratio_of(const Real& smaller, const Real& larger);

// The ratio of the comparison that the condition hangs on: the tightest of those that must all
// hold, and the loosest of those of which one must. It evaluates the condition's parts again.
double tightness_of(const Term& condition, Evaluator& evaluator);

}  // namespace ratecheck
