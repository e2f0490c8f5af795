// Shrinks a counterexample that comes late. Steps, rates and the start only work together, so no
// change of one choice of the generator brings it forward.
#pragma once

#include "search/trial.hpp"

namespace ratecheck {

// Replaces it by the earliest among its variants with a flat head of steps and a tighter sigma1.
void hasten(const Experiment& experiment, Trial& counterexample,
            const std::function<bool()>& should_stop);

}  // namespace ratecheck
