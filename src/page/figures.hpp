// The plots of a result, as HTML. They illustrate: whatever keeps one from being drawn leaves it
// out, and each stays within the work that it is given.
#pragma once

#include "claim/claim.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"

namespace ratecheck {

// The slack, and for a counterexample also its sides and the plane.
std::string result_figures(const Claim& claim, const Result& result, Model& model,
                           std::int64_t horizon, Work work);

}  // namespace ratecheck
