// The last step at which the residual exceeds 1/(k+1), and the proof that it is the last.
#pragma once

#include "ratecheck/rates.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

// One row for each k up to the maximum, without the paper's rates.
std::vector<RateRow> least_rates(XuModel& model, const CheckOptions& options);

}  // namespace ratecheck
