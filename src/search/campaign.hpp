// A whole search: hands chains to threads, and gathers them in order.
#pragma once

#include "ratecheck/search.hpp"
#include "search/chain.hpp"

namespace ratecheck {

// `fixed` is the document of options.fixed.
std::vector<Result> run_campaign(const std::vector<const Claim*>& claims, const Node& fixed,
                                 const SearchOptions& options);

}  // namespace ratecheck
