// The last step at which the residual exceeds 1/(k+1), and the proof that it is the last.
#pragma once

#include "instance/model.hpp"
#include "ratecheck/rates.hpp"

namespace ratecheck {

// One row for each k up to the maximum, without the paper's rates.
std::vector<RateRow> least_rates(Model& model, const CheckOptions& options);

}  // namespace ratecheck
