// The residual against the paper's rates and the envelope, as an HTML figure.
#pragma once

#include "number/budget.hpp"
#include "ratecheck/rates.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

// `table` may be null.
std::string residual_figure(XuModel& model, std::int64_t horizon, const RateTable* table,
                            Work work);

}  // namespace ratecheck
