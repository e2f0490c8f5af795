// A whole search: hands chains to threads, and gathers them in order.
#pragma once

#include "ratecheck/search.hpp"
#include "search/chain.hpp"

namespace ratecheck {

std::vector<Result> run_campaign(const std::vector<Experiment>& experiments,
                                 const SearchOptions& options);

}  // namespace ratecheck
