// What is returned when a stop comes before the hypotheses are established.
#pragma once

#include "claim/claim.hpp"
#include "ratecheck/rates.hpp"

namespace ratecheck {

Report stopped_report(const Node& instance, const std::vector<const Claim*>& claims);
RateTable stopped_table(const Node& instance, std::int64_t max_k);

void mark_stopped(std::vector<RateRow>& rows);

}  // namespace ratecheck
