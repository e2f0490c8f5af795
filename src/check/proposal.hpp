// Chooses the range that a result should state. Nothing here is trusted: the kernel checks it.
#pragma once

#include "verdict/verdict.hpp"

namespace ratecheck {

struct RangeShape {
  std::size_t first_variable = 1;       // the axes before it are the claim and its counterfunctions
  std::optional<std::size_t> swept;     // its runs may be cut to the shortest
  std::optional<std::size_t> surveyed;  // it may be decided on its whole set
};

// Starts from all that holds, and cuts off each gap, but never the first point that counts.
kernel::Box propose_range(const kernel::Ledger& ledger, const kernel::Terms& terms,
                          const RangeShape& shape);

}  // namespace ratecheck
