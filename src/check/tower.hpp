// Describes the size of a bound that iterates a function too often to be written down.
#pragma once

#include "eval/evaluator.hpp"

namespace ratecheck {

// The exact value if it fits. Otherwise a proved lower bound, and an estimate as a tower of 2s.
// `evaluator` must hold the variables of `bound`, and must not have evaluated it yet.
std::string describe_size(const Term& bound, Evaluator& evaluator);

}  // namespace ratecheck
