// Tells where a pass could not have failed. A claim such as N <= Omega bounds a number that the run
// looks for, and the run looks no further than the horizon.
#pragma once

#include "eval/evaluator.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// Whether it asks for a witness whose inner `all` runs to the horizon, or for a value that is
// defined by the horizon. A shorter one would change what it says.
bool needs_full_horizon(const Program& program);

// The number that the conclusion bounds, if at the evaluator's point, where it has just held, that
// bound lies beyond the horizon and beyond the value found.
std::optional<UntestedBound> untested_bound(const Program& program, Evaluator& evaluator,
                                            std::int64_t horizon);

}  // namespace ratecheck
