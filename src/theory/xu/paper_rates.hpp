// The paper's rates for the residual, and their repairs, evaluated on one instance.
#pragma once

#include "ratecheck/rates.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

// Fills in `paper` of each row, from its `k` and `least`.
void add_paper_rates(XuModel& model, std::vector<RateRow>& rows);

}  // namespace ratecheck
