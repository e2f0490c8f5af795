// Closes "for all n": finds a step from which a claim's `tail` condition takes over from the run.
#pragma once

#include "check/case.hpp"

namespace ratecheck {

// A step N <= last at which the condition certainly holds, at the point that the case has entered.
// It tries powers of 2 and `last`. Nothing if the claim has no such condition, or none is found.
std::optional<std::int64_t> close_tail(Case& current, std::int64_t last);

}  // namespace ratecheck
